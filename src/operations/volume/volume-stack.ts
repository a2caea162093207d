import { defineOperation } from '../../define/operation';
import { describe, PixelwireError, toPixelwireError } from '../../errors';
import { toGray, widen } from '../../image/convert';
import {
  recognizeFile,
  recognizeImage,
  toPixelImage,
  type RecognizedImage,
} from '../../image/input';
import { bytesPerSample, type Size } from '../../image/pixel-image';
import { SampleRows } from '../../kernels/floats/samples';
import { withFloatSpace } from '../../kernels/floats/space';
import { checkPixels } from '../../limits';
import { createVolume, volumeBytes, voxelsOf, type Volume } from './internal/volume';

export function isSameSize(a: Size, b: Size): boolean {
  return a.width === b.width && a.height === b.height;
}

/** Names the frame that an error is about. */
export function frameError(error: unknown, index: number): PixelwireError {
  const { code, message } = toPixelwireError(error, 'PW_INPUT');
  return new PixelwireError(code, `frame ${index}: ${message}`);
}

function recognizeFrame(value: unknown, index: number): RecognizedImage {
  try {
    if (!recognizeFile(value)) return recognizeImage(value);
    throw new PixelwireError('PW_INPUT', 'expected pixels, got an encoded file: decode it first');
  } catch (error) {
    throw frameError(error, index);
  }
}

function recognizeFrames(value: unknown): RecognizedImage[] {
  if (!Array.isArray(value) || value.length === 0)
    throw new PixelwireError('PW_INPUT', `expected a list of images, got ${describe(value)}`);
  const frames = Array.from(value, recognizeFrame);
  const [{ width, height }] = frames;
  const odd = frames.findIndex((frame) => !isSameSize(frame, frames[0]));
  if (odd >= 0) {
    throw new PixelwireError(
      'PW_INPUT',
      `all frames must be ${width}×${height} like the first, but frame ${odd} is ${frames[odd].width}×${frames[odd].height}: resample or crop it`,
    );
  }
  checkPixels(width, height, frames.length);
  return frames;
}

/** The volume, and at most half as much again for the gray frames. */
function stackingBytes(frames: Size[]): number {
  return 1.5 * volumeBytes({ ...frames[0], depth: frames.length });
}

export const volumeStack = defineOperation({
  id: 'volume-stack',
  summary: 'Stacks images of the same size into a volume of their gray values.',
  takes: 'A list of images. If any has 16 bits, the others are widened.',
  gives: 'A volume.',
  hasNoNode: true,
  params: {},
  accept: recognizeFrames,
  workingBytes: stackingBytes,
  apply(frames, _params, { progress }): Volume {
    const grays = frames.map((frame) => toGray({ ...toPixelImage(frame), alpha: undefined }));
    const isWide = grays.some((gray) => bytesPerSample(gray) === 2);
    const [{ width, height }, depth] = [grays[0], grays.length];
    const volume = createVolume({ width, height, depth, maxSample: isWide ? 65535 : 255 });
    const voxels = voxelsOf(volume);
    withFloatSpace({ id: 'volume-stack', otherBytes: stackingBytes(frames) }, (space) => {
      const [rows, row] = [new SampleRows(space, width), space.reserve(width)];
      grays.forEach((gray, k) => {
        progress(k / depth);
        const frame = isWide ? widen(gray) : gray;
        for (let j = 0; j < height; j++) {
          rows.load(frame, j, row);
          voxels.set(space.block(row, width), (k * height + j) * width);
        }
      });
    });
    return volume;
  },
});
