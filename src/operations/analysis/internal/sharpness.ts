import { fillWindow } from '../../../image/border';
import {
  bytesPerSample,
  samplesOf,
  viewSamples,
  type PixelImage,
  type Samples,
} from '../../../image/pixel-image';
import { withSimd } from '../../../kernels/simd';

const BAND_SAMPLES = 65536;

/** `window` has a margin of one pixel all round. */
function sumLaplacianSquares(window: Samples, width: number, height: number): number {
  const stride = width + 2;
  let sum = 0;
  for (let y = 1; y <= height; y++) {
    for (let i = y * stride + 1, end = i + width; i < end; i++) {
      const edge =
        window[i - 1] + window[i + 1] + window[i - stride] + window[i + stride] - 4 * window[i];
      sum += edge * edge;
    }
  }
  return sum;
}

/**
 * The variance of the four-neighbour Laplacian of a gray image. With a replicated border its mean is
 * exactly 0, as each step between two pixels counts once each way, so the squares are enough.
 */
export function sharpnessOf(gray: PixelImage): number {
  const { width, height } = gray;
  const grid = { samples: samplesOf(gray), width, height, channels: 1 };
  const bandRows = Math.min(Math.ceil(BAND_SAMPLES / width), height);
  const bandBytes = (width + 2) * (bandRows + 2) * bytesPerSample(gray);
  let sum = 0;
  const addBands = (window: Samples, sumRows: (rows: number) => number): void => {
    for (let top = 0; top < height; top += bandRows) {
      const rows = Math.min(bandRows, height - top);
      fillWindow(grid, { left: -1, top: top - 1, width: width + 2, height: rows + 2 }, {}, window);
      sum += sumRows(rows);
    }
  };
  const done =
    gray.type === 'gray8' &&
    withSimd((simd) => {
      const band = simd.reserve(bandBytes);
      addBands(viewSamples(simd.bytes(band, bandBytes), 1), (rows) =>
        simd.kernels.sumLaplacianSquares(band, width, rows),
      );
    });
  if (!done) {
    const window = viewSamples(Buffer.alloc(bandBytes), bytesPerSample(gray));
    addBands(window, (rows) => sumLaplacianSquares(window, width, rows));
  }
  return sum / (width * height);
}
