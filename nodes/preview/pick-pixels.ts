import { bytesPerPixel, bytesPerSample, type PixelImage } from '../../src/image/pixel-image';
import type { Point } from '../../src/params';

/** Every `step`th pixel of every `step`th row, from a window with this corner and size. */
export function pickPixels(
  image: PixelImage,
  [left, top]: Point,
  size: Point,
  step = 1,
): PixelImage {
  const [width, height] = size.map((side) => Math.ceil(side / step));
  const pick = (source: Buffer, pixelBytes: number): Buffer => {
    const target = Buffer.alloc(width * height * pixelBytes);
    for (let y = 0, to = 0; y < height; y++) {
      let from = ((top + y * step) * image.width + left) * pixelBytes;
      for (let x = 0; x < width; x++, from += step * pixelBytes)
        for (let byte = 0; byte < pixelBytes; byte++) target[to++] = source[from + byte];
    }
    return target;
  };
  const { type, data, alpha, palette } = image;
  return {
    type,
    width,
    height,
    data: pick(data, bytesPerPixel(image)),
    ...(alpha && { alpha: pick(alpha, bytesPerSample(image)) }),
    ...(palette && { palette: Buffer.from(palette) }),
  };
}

/** A rough copy of at most `side` pixels each way. Its cost follows its own size, not the image's. */
export function reducedCopy(image: PixelImage, side: number): PixelImage {
  const { width, height } = image;
  return pickPixels(image, [0, 0], [width, height], Math.ceil(Math.max(width, height) / side));
}
