import { flatten } from '../../image/alpha';
import { packRows } from '../../image/bit-rows';
import { copyBytes } from '../../image/bytes';
import {
  bytesPerSample,
  channelCount,
  paletteOf,
  viewSamples,
  type ImageType,
  type PixelImage,
} from '../../image/pixel-image';
import { toDirect } from '../../image/steps';
import { invertBits } from '../shared/indexed';
import { checkSides } from '../shared/stored-rows';
import { numbers, section } from './cursor';
import { Mode, SIGNATURE } from './document';
import { NORMAL_BLEND, OPAQUE, TRANSPARENCY_CHANNEL } from './layers';
import { writePlanes } from './planes';
import { BLOCK_SIGNATURE, metadataResources, resource, Resource } from './resources';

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

/** Interleaved samples as big-endian planes. */
function splitPlanes(bytes: Buffer, channels: number, sampleBytes: number): Buffer[] {
  const samples = viewSamples(bytes, sampleBytes);
  return Array.from({ length: channels }, (_, c) => {
    const plane = Buffer.allocUnsafeSlow(bytes.length / channels);
    const target = viewSamples(plane, sampleBytes);
    for (let i = 0, from = c; i < target.length; i++, from += channels) target[i] = samples[from];
    return sampleBytes === 2 ? plane.swap16() : plane;
  });
}

function colorPlanes(image: PixelImage): Buffer[] {
  if (image.type !== 'bilevel')
    return splitPlanes(image.data, channelCount(image), bytesPerSample(image));
  // A set bit is black.
  return [packRows(invertBits(copyBytes(image.data)), { ...image, bits: 1 })];
}

/** All the reds of 256 entries, then the greens, then the blues. */
function colorTable(palette: Buffer): Buffer {
  const table = Buffer.alloc(768);
  palette.forEach((value, i) => (table[256 * (i % 3) + Math.floor(i / 3)] = value));
  return table;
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

export function encodePsd(source: PixelImage): Buffer {
  const { width, height } = source;
  checkSides('PSD', source, MAX_SIDE);
  // Bitmap and indexed files have no layers.
  const image = source.alpha ? toDirect(source) : source;
  const palette = image.type === 'paletted8' ? paletteOf(image) : undefined;
  const resources = metadataResources(image);
  if (palette) resources.push(resource(Resource.paletteSize, numbers(2, palette.length / 3)));
  const alpha = image.alpha ? splitPlanes(image.alpha, 1, bytesPerSample(image)) : [];
  const merged = [...colorPlanes(flatten(image, [255, 255, 255, 255])), ...alpha];
  return Buffer.concat([
    Buffer.from(SIGNATURE),
    numbers(2, 1),
    Buffer.alloc(6),
    numbers(2, merged.length),
    numbers(4, height, width),
    numbers(2, image.type === 'bilevel' ? 1 : 8 * bytesPerSample(image), MODE_OF[image.type]),
    palette ? section(colorTable(palette)) : section(),
    section(...resources),
    image.alpha ? layerSection(image, alpha[0]) : section(),
    writePlanes(merged, height),
  ]);
}
