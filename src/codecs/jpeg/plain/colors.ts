// jpeg-js repeats subsampled components, which shows at colour edges. This smooths them as the kernels do.
import { bufferOf } from '../../../image/pixel-image';
import { mcuSize, type Frame } from '../frame';

/** For each pixel along a side, the neighbour that holds its second nearest sample. */
function neighbours(length: number, isDoubled: boolean): Int32Array {
  return Int32Array.from({ length }, (_, i) =>
    isDoubled ? Math.max(0, Math.min(length - 1, i + 2 * (i % 2) - 1)) : i,
  );
}

function smooth(samples: Buffer, frame: Frame, index: number, target: Uint8ClampedArray): void {
  const [{ width, height }, mcu, { across, down }] = [
    frame,
    mcuSize(frame),
    frame.components[index],
  ];
  const stretches = [mcu.width / (8 * across), mcu.height / (8 * down)];
  if (Math.max(...stretches) !== 2) return;
  const columns = neighbours(width, stretches[0] === 2);
  const rows = neighbours(height, stretches[1] === 2);
  for (let y = 0; y < height; y++) {
    const [near, far] = [3 * width * y + index, 3 * width * rows[y] + index];
    for (let x = 0; x < width; x++) {
      const own = 3 * samples[near + 3 * x] + samples[far + 3 * x];
      const beside = 3 * samples[near + 3 * columns[x]] + samples[far + 3 * columns[x]];
      target[near + 3 * x] = (3 * own + beside) / 16;
    }
  }
}

/** From three interleaved components, as they are stored, to RGB. */
export function componentsToRgb(samples: Buffer, frame: Frame, isYcc: boolean): Buffer {
  const pixels = new Uint8ClampedArray(samples);
  for (const index of frame.components.keys()) smooth(samples, frame, index, pixels);
  for (let at = 0; isYcc && at < pixels.length; at += 3) {
    const y = pixels[at];
    const cb = pixels[at + 1] - 128;
    const cr = pixels[at + 2] - 128;
    pixels[at] = y + 1.402 * cr;
    pixels[at + 1] = y - 0.344136 * cb - 0.714136 * cr;
    pixels[at + 2] = y + 1.772 * cb;
  }
  return bufferOf(pixels);
}
