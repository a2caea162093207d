// The rules for an `output` image that the caller brings.
import { describe, PixelwireError } from '../errors';
import { writeRgbaView } from '../image/bitmap';
import { copyBytes, overlaps } from '../image/copy';
import { isPixelImage, recognizeImage } from '../image/input';
import { describeShape, type PixelImage, type RgbaView } from '../image/pixel-image';

type Output = PixelImage | RgbaView;

function memoryOf(image: unknown): Buffer | undefined {
  const { data, rgba } = Object(image) as Record<string, unknown>;
  return [rgba, data].find(Buffer.isBuffer);
}

/** Refuses an output that is no image, or that shares memory with an input which it would spoil. */
export function checkOutput(
  output: Output,
  input?: { image: unknown; owner: string; inPlace: boolean },
): void {
  const memory = memoryOf(output);
  if (!memory || !(isPixelImage(output) || 'rgba' in output)) {
    throw new PixelwireError(
      'PW_PARAMETER',
      `output must be a PixelImage or come from wrapRgba, got ${describe(output)}`,
    );
  }
  recognizeImage(output);
  const inputMemory = memoryOf(input?.image);
  if (!input || !inputMemory || !overlaps(memory, inputMemory)) return;
  if (input.inPlace && memory.byteOffset === inputMemory.byteOffset) return;
  throw new PixelwireError(
    'PW_PARAMETER',
    `output must be another image than the input: ${input.owner} does not work in place`,
  );
}

/** Makes `output` hold the result, copying whatever was not written straight into it. */
export function writeOutput(result: PixelImage, output: Output): Output {
  if (describeShape(result) !== describeShape(output)) {
    throw new PixelwireError(
      'PW_PARAMETER',
      `output must be a ${describeShape(result)} image, got ${describeShape(output)}`,
    );
  }
  if ('rgba' in output) {
    writeRgbaView(result, output);
    return output;
  }
  if (result.data !== output.data) result.data.copy(output.data);
  const { palette, dpi, comments, exif, frameDelay, loopCount } = result;
  let { alpha } = result;
  if (alpha && output.alpha) {
    alpha.copy(output.alpha);
    alpha = output.alpha;
  } else if (alpha) {
    alpha = copyBytes(alpha);
  }
  for (const [key, value] of Object.entries({
    palette: palette && copyBytes(palette),
    alpha,
    dpi,
    comments,
    exif,
    frameDelay,
    loopCount,
  })) {
    if (value !== undefined) Reflect.set(output, key, value);
    else Reflect.deleteProperty(output, key);
  }
  return output;
}
