import type { Orientation } from '../../geometry/orient';
import type { Metadata } from '../codec';
import { decodeText } from '../shared/text';
import type { Directory } from './directory';
import { ResolutionUnit } from './tags';
import { ascii, rational, shorts, type Fields } from './write-file';

const CM_PER_INCH = 2.54;
const MAX_COMMENTS = 4096;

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

function readDpi(directory: Directory): Metadata['dpi'] {
  const unit = directory.number('resolutionUnit') ?? ResolutionUnit.inch;
  if (unit !== ResolutionUnit.inch && unit !== ResolutionUnit.centimeter) return undefined;
  const [x, y] = (['xResolution', 'yResolution'] as const).map((name) =>
    directory.isWhole(name) ? directory.number(name) : undefined,
  );
  const scale = unit === ResolutionUnit.inch ? 1 : CM_PER_INCH;
  return x ? { x: x * scale, y: (y ?? x) * scale } : undefined;
}

export function readMetadata(directory: Directory): Metadata & { orientation: Orientation } {
  const orientation = Math.trunc(directory.number('orientation') ?? 1);
  return {
    dpi: readDpi(directory),
    comments: readComments(directory),
    orientation: orientation >= 1 && orientation <= 8 ? (orientation as Orientation) : 1,
  };
}

export function metadataFields({ dpi, comments = [] }: Metadata): Fields {
  return {
    // The resolution is required. With no unit it says only that pixels are square.
    xResolution: rational(dpi?.x ?? 1),
    yResolution: rational(dpi?.y ?? 1),
    resolutionUnit: shorts([dpi ? ResolutionUnit.inch : ResolutionUnit.none]),
    ...(comments.length > 0 && { imageDescription: ascii(comments.join('\n')) }),
    ...(comments.length > 1 && { software: ascii(SOFTWARE_OF_LINES) }),
  };
}
