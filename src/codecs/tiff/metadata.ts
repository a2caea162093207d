import type { Shape } from '../../image/pixel-image';
import type { ImageHeader, Metadata } from '../codec';
import { ascii, rational, shorts } from '../exif/fields';
import { MAX_COMMENTS } from '../shared/comments';
import { decodeText } from '../shared/text';
import { dpiOfTags, orientationOfTag, ResolutionUnit } from '../shared/tiff-facts';
import type { Directory } from './directory';
import type { Page } from './page';
import { Photometric } from './tags';
import type { TagValues } from './write-file';

/** Other programs read only a description's first string, so several comments go in as its lines. */
const SOFTWARE_OF_LINES = 'Pixelwire (one comment a line)';

function readComments(directory: Directory): string[] {
  const software = directory.bytes('software').toString('latin1', 0, SOFTWARE_OF_LINES.length);
  const separator = software === SOFTWARE_OF_LINES ? /[\0\n]/ : '\0';
  const description = directory.bytes('imageDescription');
  directory.source.claim(description.length);
  const strings = decodeText(description).split(separator, MAX_COMMENTS);
  return strings.filter((text) => text.trim() !== '');
}

function readResolution(directory: Directory): Pick<ImageHeader, 'dpi' | 'pixelAspect'> {
  const [x, y] = (['xResolution', 'yResolution'] as const).map((name) =>
    directory.isWhole(name) ? directory.number(name) : undefined,
  );
  return { dpi: dpiOfTags(directory.number('resolutionUnit'), x, y), pixelAspect: x && y && y / x };
}

export function readMetadata(directory: Directory): Omit<ImageHeader, keyof Shape> {
  return {
    ...readResolution(directory),
    comments: readComments(directory),
    orientation: orientationOfTag(directory.number('orientation')),
  };
}

/** These say themselves what their colours are. */
const ABSOLUTE_COLORS: readonly number[] = [
  Photometric.cieLab,
  Photometric.iccLab,
  Photometric.logL,
  Photometric.logLuv,
];

export function readColors({
  directory,
  photometric,
}: Page): Pick<ImageHeader, 'profile' | 'isCmyk'> {
  const hasProfile = directory.count('iccProfile') > 0 && !ABSOLUTE_COLORS.includes(photometric);
  return {
    profile: hasProfile ? directory.bytes('iccProfile') : undefined,
    isCmyk: photometric === Photometric.separated,
  };
}

export function metadataFields({ dpi, comments = [] }: Metadata): TagValues {
  return {
    // The resolution is required. With no unit it says only that pixels are square.
    xResolution: rational(dpi?.x ?? 1),
    yResolution: rational(dpi?.y ?? 1),
    resolutionUnit: shorts([dpi ? ResolutionUnit.inch : ResolutionUnit.none]),
    ...(comments.length > 0 && { imageDescription: ascii(comments.join('\n')) }),
    ...(comments.length > 1 && { software: ascii(SOFTWARE_OF_LINES) }),
  };
}
