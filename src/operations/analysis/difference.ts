import { simdCost } from '../../define/cost';
import { defineOperation } from '../../define/operation';
import { PixelwireError } from '../../errors';
import { directChannels, directTypeOf, toDirectType } from '../../image/convert';
import {
  bytesPerSample,
  directType,
  samplesOf,
  type PixelImage,
  type Samples,
} from '../../image/pixel-image';
import { withSimd } from '../../kernels/simd';
import { secondImage } from '../../params';

const BAND_SAMPLES = 65536;

/** The samples of `image` with as many channels and bits as either image has. */
function comparableSamples({ alpha, ...image }: PixelImage, other: PixelImage): Samples {
  const type = directType(
    Math.max(directChannels(image), directChannels(other)),
    Math.max(bytesPerSample(image), bytesPerSample(other)),
  );
  return samplesOf(toDirectType(image, type));
}

function sumDifferences(first: Samples, second: Samples): number {
  let sum = 0;
  for (let i = 0; i < first.length; i++) sum += Math.abs(first[i] - second[i]);
  return sum;
}

function sumByKernel(first: Samples, second: Samples): number | undefined {
  if (first.BYTES_PER_ELEMENT === 2) return undefined;
  let sum = 0;
  const done = withSimd((simd) => {
    const bands = [simd.reserve(BAND_SAMPLES), simd.reserve(BAND_SAMPLES)] as const;
    for (let start = 0; start < first.length; start += BAND_SAMPLES) {
      const end = Math.min(start + BAND_SAMPLES, first.length);
      simd.write(bands[0], first.subarray(start, end));
      simd.write(bands[1], second.subarray(start, end));
      sum += simd.kernels.sumDifferences(...bands, end - start);
    }
  });
  return done ? sum : undefined;
}

export const difference = defineOperation({
  id: 'difference',
  summary: 'Measures how different two images of the same size are.',
  help: `The images may have different types. If one has colour, both are compared in colour. If one has 16 bits, both are compared in 16 bits. Alpha is ignored.

To find what moves in a camera's frames, use \`pw-motion\`, which ignores noise and changes of light.`,
  gives:
    'The mean absolute difference of the samples. It is 0 for equal images. It is at most 255, or 65535 if either image has 16 bits.',
  analysis: true,
  params: {
    other: secondImage({
      fromMessage: true,
      label: 'Compare with',
      help: 'The image to compare with.',
    }),
  },
  cost: (image: PixelImage, { other }) =>
    image.type === other.type ? simdCost(0.25)(image) : Infinity,
  workingBytes: (image, { other }) => {
    const sampleBytes = Math.max(bytesPerSample(image), bytesPerSample(other));
    const isComparable = image.type === other.type && image.type === directTypeOf(image);
    // At worst: both images in RGB, and a step on the way.
    const converted = isComparable ? 0 : 3 * 3 * sampleBytes;
    return image.data.length + other.data.length + converted * image.width * image.height;
  },
  apply(image, { other }) {
    if (other.width !== image.width || other.height !== image.height) {
      throw new PixelwireError(
        'PW_PARAMETER',
        `other must be ${image.width}×${image.height} like the input, got ${other.width}×${other.height}; resize it with pw-resample`,
      );
    }
    const [first, second] = [comparableSamples(image, other), comparableSamples(other, image)];
    return (sumByKernel(first, second) ?? sumDifferences(first, second)) / first.length;
  },
});
