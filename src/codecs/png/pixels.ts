// From a PNG file's interleaved samples to an image of its own type.
import { fromBitmap } from '../../image/bitmap';
import { applyTables } from '../../image/lookup';
import {
  bytesPerSample,
  channelCount,
  createAlpha,
  samplesOf,
  viewSamples,
  type PixelImage,
} from '../../image/pixel-image';
import { withAlpha } from '../shared/alpha';
import { paletteCovering } from '../shared/indexed';
import type { PngHeader } from './header';

function alphaOfIndices(indices: Buffer, transparency: Buffer): Buffer {
  const table = Buffer.alloc(256, 255);
  transparency.copy(table);
  const alpha = Buffer.alloc(indices.length);
  applyTables(indices, alpha, [table]);
  return alpha;
}

/** Hides the pixels of one colour. `key` holds it as 16-bit samples, of which `depth` bits count. */
function alphaOfColorKey(image: PixelImage, key: Buffer, depth: number): Buffer | undefined {
  const channels = channelCount(image);
  if (key.length < 2 * channels) return undefined;
  const hidden = Array.from({ length: channels }, (_, c) => key.readUInt16BE(2 * c) % 2 ** depth);
  const alpha = createAlpha(image).fill(255);
  const [samples, opacities] = [samplesOf(image), viewSamples(alpha, bytesPerSample(image))];
  for (let pixel = 0; pixel < opacities.length; pixel++) {
    let c = 0;
    while (c < channels && samples[pixel * channels + c] === hidden[c]) c++;
    if (c === channels) opacities[pixel] = 0;
  }
  return alpha;
}

/** Takes `samples` over: a byte each, unscaled, or two with the high one first. */
export function toImage(
  samples: Buffer,
  { type, layout, palette, transparency }: PngHeader,
): PixelImage {
  const { width, height, depth, channels } = layout;
  if (type === 'paletted8') {
    const colors = paletteCovering(samples, { palette, bits: depth });
    const image = { type, width, height, data: samples, palette: colors };
    return withAlpha(image, transparency && alphaOfIndices(samples, transparency));
  }
  const data = depth === 16 ? samples.swap16() : samples;
  let image: PixelImage = { ...fromBitmap({ data, width, height, channels }), type };
  if (transparency && channels % 2 === 1)
    image = withAlpha(image, alphaOfColorKey(image, transparency, depth));
  if (depth === 2 || depth === 4) {
    const scale = 255 / (2 ** depth - 1);
    for (let i = 0; i < data.length; i++) data[i] *= scale;
  }
  return image;
}
