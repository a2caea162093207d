import { defineOperation } from '../../define/operation';
import { allocatedBytes } from '../../image/access';
import {
  alphaOf,
  bufferOf,
  bytesPerPixel,
  bytesPerSample,
  createAlpha,
  samplesOf,
  viewSamples,
  type PixelImage,
  type Samples,
  type Size,
} from '../../image/pixel-image';
import { checkPixels } from '../../limits';
import { integer } from '../../params';

/** The source position under the centre of result `index`. */
function nearest(index: number, from: number, to: number): number {
  return Math.floor(((2 * index + 1) * from) / (2 * to));
}

function replicate(
  source: Samples,
  from: Size,
  target: Samples,
  to: Size,
  progress: (fraction: number) => void,
): void {
  const channels = source.length / (from.width * from.height);
  const columns = new Int32Array(to.width).map(
    (_, x) => nearest(x, from.width, to.width) * channels,
  );
  const bytes = bufferOf(target);
  const rowBytes = bytes.length / to.height;
  for (let y = 0, previous = -1; y < to.height; y++) {
    progress(y / to.height);
    const row = nearest(y, from.height, to.height) * from.width * channels;
    if (row === previous) {
      bytes.copyWithin(y * rowBytes, (y - 1) * rowBytes, y * rowBytes);
      continue;
    }
    previous = row;
    for (let x = 0, o = y * to.width * channels; x < columns.length; x++, o += channels) {
      const i = row + columns[x];
      target[o] = source[i];
      if (channels === 1) continue;
      target[o + 1] = source[i + 1];
      target[o + 2] = source[i + 2];
    }
  }
}

export const scaleReplication = defineOperation({
  id: 'scale-replication',
  paletteLabel: 'resize: hard edges',
  summary: 'Resizes the image by repeating or dropping pixels.',
  help: 'No new colours appear, and the image keeps its type. This suits masks, QR codes and dithered pictures. For photos, `pw-resample` gives a smoother result.',
  label: '{width}×{height}',
  starters: { width: 320, height: 240 },
  params: {
    width: integer({ min: 1, unit: 'px', help: 'The width of the result.' }),
    height: integer({ min: 1, unit: 'px', help: 'The height of the result.' }),
  },
  cost: (image: PixelImage, { width, height }) =>
    ((width + 20) * (height + 10) * (image.alpha ? 2 : 1)) / 2e5,
  workingBytes(image, { width, height }) {
    checkPixels(width, height);
    const pixelBytes = bytesPerPixel(image) + (image.alpha ? bytesPerSample(image) : 0);
    return allocatedBytes(image) + width * (height * pixelBytes + 2 * Int32Array.BYTES_PER_ELEMENT);
  },
  apply(image, size, { create, progress }) {
    const result = create({ ...image, ...size });
    const alpha = alphaOf(image);
    const share = alpha ? 0.5 : 1;
    replicate(samplesOf(image), image, samplesOf(result), size, (done) => progress(done * share));
    if (alpha) {
      result.alpha = createAlpha(result);
      replicate(alpha, image, viewSamples(result.alpha, bytesPerSample(image)), size, (done) =>
        progress((1 + done) / 2),
      );
    }
    return result;
  },
});
