// Adam7: seven small pictures, each a finer lattice of the pixels.
import type { Size } from '../../image/pixel-image';
import { pixelBytesOf, type Layout } from './layout';

export interface Pass extends Layout {
  left: number;
  top: number;
  stepX: number;
  stepY: number;
}

const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

/** The passes that hold any pixel. A picture that is not interlaced is one pass. */
export function passesOf(layout: Layout): Pass[] {
  return (layout.isInterlaced ? ADAM7 : [[0, 0, 1, 1]])
    .map(([left, top, stepX, stepY]) => {
      const width = Math.ceil((layout.width - left) / stepX);
      const height = Math.ceil((layout.height - top) / stepY);
      return { ...layout, width, height, left, top, stepX, stepY };
    })
    .filter(({ width, height }) => width > 0 && height > 0);
}

/**
 * Puts the unpacked pixels of a pass in their places in the whole picture. With `spread`, each also
 * fills the places of later passes beside and below it, for a file that ends before those.
 */
export function scatter(
  pixels: Buffer,
  pass: Pass,
  target: Buffer,
  whole: Size,
  spread: boolean,
): void {
  const { width, height, left, top, stepX, stepY } = pass;
  const pixelBytes = pixelBytesOf(pass);
  const [across, down] = spread ? [stepX - left, stepY - top] : [1, 1];
  for (let dy = 0; dy < down; dy++) {
    for (let dx = 0; dx < across; dx++) {
      for (let row = 0, y = top + dy; row < height && y < whole.height; row++, y += stepY) {
        let from = row * width * pixelBytes;
        for (let x = left + dx; x < whole.width; x += stepX) {
          const to = (y * whole.width + x) * pixelBytes;
          for (let i = 0; i < pixelBytes; i++) target[to + i] = pixels[from++];
        }
      }
    }
  }
}
