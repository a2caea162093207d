// Rows of an image with alpha, to and from the kernels' weighted pixels: an f32 for each channel and the alpha.
import {
  bytesPerPixel,
  bytesPerSample,
  channelCount,
  type PixelImage,
} from '../../../image/pixel-image';
import type { Simd } from '../../../kernels/simd';

/** Gray or RGB. */
export type ImageWithAlpha = PixelImage & { alpha: Buffer };

export function hasAlpha(image: PixelImage): image is ImageWithAlpha {
  return image.alpha !== undefined;
}

export class WeightedRows {
  readonly pixelBytes: number;
  readonly rowBytes: number;
  private readonly samples: number;
  private readonly alpha: number;

  constructor(
    private readonly simd: Simd,
    private readonly image: ImageWithAlpha,
  ) {
    this.pixelBytes = (channelCount(image) + 1) * Float32Array.BYTES_PER_ELEMENT;
    this.rowBytes = image.width * this.pixelBytes;
    this.samples = simd.reserve(image.width * bytesPerPixel(image));
    this.alpha = simd.reserve(image.width * bytesPerSample(image));
  }

  /** Writes row `y` of the image to `address`. */
  load(y: number, address: number): void {
    const { simd, image, samples, alpha } = this;
    simd.write(samples, this.rowOf(image.data, y));
    simd.write(alpha, this.rowOf(image.alpha, y));
    simd.kernels.weighByAlpha(
      samples,
      alpha,
      address,
      image.width,
      channelCount(image),
      bytesPerSample(image),
    );
  }

  /** Fills row `y` of the image from `address`. */
  store(y: number, address: number): void {
    const { simd, image, samples, alpha } = this;
    simd.kernels.unweighByAlpha(
      samples,
      alpha,
      address,
      image.width,
      channelCount(image),
      bytesPerSample(image),
    );
    simd.read(samples, this.rowOf(image.data, y));
    simd.read(alpha, this.rowOf(image.alpha, y));
  }

  private rowOf(plane: Buffer, y: number): Buffer {
    const length = plane.length / this.image.height;
    return plane.subarray(y * length, (y + 1) * length);
  }
}
