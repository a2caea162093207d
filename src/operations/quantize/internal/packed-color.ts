// Colours as one integer, 0xRRGGBB, so that their order is by red, then green, then blue.

export function packColor(red: number, green: number, blue: number): number {
  return (red << 16) | (green << 8) | blue;
}

/** The colour of a pixel, or of a palette's entry. */
export function colorAt(rgb: Uint8Array, index: number): number {
  return (rgb[3 * index] << 16) | (rgb[3 * index + 1] << 8) | rgb[3 * index + 2];
}

export function unpackColor(color: number): [red: number, green: number, blue: number] {
  return [color >> 16, (color >> 8) & 255, color & 255];
}

export function squaredDistance(first: number, second: number): number {
  const red = (first >> 16) - (second >> 16);
  const green = ((first >> 8) & 255) - ((second >> 8) & 255);
  const blue = (first & 255) - (second & 255);
  return red * red + green * green + blue * blue;
}

/** Scatters colours over the slots of a table of 2^(32 − shift), by Fibonacci hashing. Black gets slot 0. */
export function slotOf(color: number, shift: number): number {
  return Math.imul(color, 0x9e3779b1) >>> shift;
}

/** The r, g, b bytes that an image carries. */
export function toPalette(colors: ArrayLike<number>): Buffer {
  const palette = Buffer.alloc(3 * colors.length);
  for (let i = 0; i < colors.length; i++) {
    palette[3 * i] = colors[i] >> 16;
    palette[3 * i + 1] = colors[i] >> 8;
    palette[3 * i + 2] = colors[i];
  }
  return palette;
}

export function fromPalette(palette: Uint8Array): number[] {
  return Array.from({ length: palette.length / 3 }, (_, index) => colorAt(palette, index));
}
