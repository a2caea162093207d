import { flatten } from '../../image/alpha';
import { toDirect } from '../../image/convert';
import {
  alphaOf,
  bytesPerSample,
  channelCount,
  paletteOf,
  samplesOf,
  type ImageType,
  type PixelImage,
  type Samples,
} from '../../image/pixel-image';
import type { Progress } from '../codec';
import { packInk } from '../shared/packed-samples';
import { splitPlanes, writePlanarPalette } from '../shared/planes';
import { checkSides } from '../shared/sizes';
import { numbers, section } from './cursor';
import { Mode, PALETTE_BYTES, SIGNATURE } from './document';
import { NORMAL_BLEND, OPAQUE, TRANSPARENCY_CHANNEL } from './layers';
import { writePlanes } from './planes';
import { BLOCK_SIGNATURE, metadataResources, Resource, resource } from './resources';

const MAX_SIDE = 30000;

/** With its length before it, a multiple of 4 bytes. */
const LAYER_NAME = 'Layer 1';

const MODE_OF: Record<ImageType, number> = {
  bilevel: Mode.bitmap,
  gray8: Mode.gray,
  gray16: Mode.gray,
  paletted8: Mode.indexed,
  rgb24: Mode.rgb,
  rgb48: Mode.rgb,
};

function bigEndianPlanes(samples: Samples, channels: number): Buffer[] {
  const planes = splitPlanes(samples, channels);
  return samples.BYTES_PER_ELEMENT === 2 ? planes.map((plane) => plane.swap16()) : planes;
}

function colorPlanes(image: PixelImage): Buffer[] {
  if (image.type === 'bilevel') return [packInk(image.data, image)];
  return bigEndianPlanes(samplesOf(image), channelCount(image));
}

/** Photoshop keeps transparency only in a layer. */
function layerSection(image: PixelImage, alphaPlane: Buffer): Buffer {
  const channels = [alphaPlane, ...colorPlanes(image)].map((plane) =>
    writePlanes([plane], image.height),
  );
  const [noMask, noBlendRanges, noGlobalMask] = [section(), section(), section()];
  const layers = section(
    // A negative count says that the merged picture has transparency too.
    numbers(2, -1),
    numbers(4, 0, 0, image.height, image.width),
    numbers(2, channels.length),
    ...channels.flatMap(({ length }, c) => [
      numbers(2, TRANSPARENCY_CHANNEL + c),
      numbers(4, length),
    ]),
    Buffer.from(BLOCK_SIGNATURE + NORMAL_BLEND),
    numbers(1, OPAQUE, 0, 0, 0),
    section(noMask, noBlendRanges, numbers(1, LAYER_NAME.length), Buffer.from(LAYER_NAME)),
    ...channels,
  );
  return section(layers, noGlobalMask);
}

export function encodePsd(source: PixelImage, progress?: Progress): Buffer {
  const { width, height } = source;
  checkSides('PSD', source, MAX_SIDE);
  // Bitmap and indexed files have no layers.
  const image = source.alpha ? toDirect(source) : source;
  const palette = image.type === 'paletted8' ? paletteOf(image) : undefined;
  const resources = metadataResources(image);
  if (palette) resources.push(resource(Resource.paletteSize, numbers(2, palette.length / 3)));
  const alpha = alphaOf(image);
  const alphaPlanes = alpha ? bigEndianPlanes(alpha, 1) : [];
  const merged = [...colorPlanes(flatten(image, [255, 255, 255, 255])), ...alphaPlanes];
  return Buffer.concat([
    Buffer.from(SIGNATURE),
    numbers(2, 1), // The version.
    Buffer.alloc(6), // Reserved.
    numbers(2, merged.length),
    numbers(4, height, width),
    numbers(2, image.type === 'bilevel' ? 1 : 8 * bytesPerSample(image), MODE_OF[image.type]),
    palette ? section(writePlanarPalette(Buffer.concat([palette], PALETTE_BYTES))) : section(),
    section(...resources),
    alpha ? layerSection(image, alphaPlanes[0]) : section(),
    writePlanes(merged, height, progress),
  ]);
}
