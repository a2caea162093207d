import { defineOperation } from '../../define/operation';
import { toDirectType } from '../../image/convert';
import { copyBytes } from '../../image/copy';
import { describeShape, paletteOf, type PixelImage } from '../../image/pixel-image';
import { parameterError } from '../../errors';
import { secondImage } from '../../params';
import { medianCut } from '../quantize/median-cut';

/** A smaller change is taken as sensor noise. Leaving it out makes a clip several times smaller. */
const NOISE_LEVELS = 8;

export interface GifFrame {
  /** The frame as a block of a GIF file. */
  block: Buffer;
  /** What the animation shows after this frame, before its colours were reduced. */
  shown: PixelImage;
}

function changedPixels({ data }: PixelImage, before: Buffer | undefined): Uint32Array {
  const changed = new Uint32Array(data.length / 3);
  let count = 0;
  for (let pixel = 0, i = 0; i < data.length; pixel++, i += 3) {
    const isSame =
      before !== undefined &&
      Math.abs(data[i] - before[i]) <= NOISE_LEVELS &&
      Math.abs(data[i + 1] - before[i + 1]) <= NOISE_LEVELS &&
      Math.abs(data[i + 2] - before[i + 2]) <= NOISE_LEVELS;
    if (!isSame) changed[count++] = pixel;
  }
  // A palette needs at least one colour, so the first pixel stands in if nothing changed.
  return changed.subarray(0, Math.max(count, 1));
}

export const gifFrame = defineOperation({
  id: 'gif-frame',
  summary: 'Encodes what has changed since the frame before, as one frame of a GIF clip.',
  gives: '`{block, shown}`.',
  hasNoNode: true,
  params: {
    shown: secondImage({ optional: true, help: 'The `shown` image of the frame before.' }),
  },
  apply(input: PixelImage, params): GifFrame {
    const { imageBlock, UNCHANGED } =
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- kept out of Node-RED's start
      require('./internal/animated-gif') as typeof import('./internal/animated-gif');
    const { type, width, height, data } = toDirectType(input, 'rgb24');
    const image = { type, width, height, data };
    if (params.shown && describeShape(params.shown) !== describeShape(image))
      throw parameterError('shown', `a ${describeShape(image)} image`, describeShape(params.shown));

    const changed = changedPixels(image, params.shown?.data);
    const shown = copyBytes((params.shown ?? image).data);
    const colors = Buffer.alloc(3 * changed.length);
    for (let i = 0; i < changed.length; i++)
      for (let c = 0, at = 3 * changed[i]; c < 3; c++, at++)
        colors[3 * i + c] = shown[at] = data[at];

    const row = { type, width: changed.length, height: 1, data: colors };
    const reduced = medianCut(row, { paletteSize: UNCHANGED });
    const indices = Buffer.alloc(width * height, UNCHANGED);
    for (let i = 0; i < changed.length; i++) indices[changed[i]] = reduced.data[i];
    return {
      block: imageBlock(image, indices, paletteOf(reduced)),
      shown: { ...image, data: shown },
    };
  },
});
