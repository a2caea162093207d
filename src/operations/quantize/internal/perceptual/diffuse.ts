// Error diffusion that keeps gray neutral, vivid colours vivid, and the palette's own colours solid.
import type { Context } from '../../../../define/context';
import type { DiffusionJob } from '../dither/diffuse-color';
import type { Sweep } from '../dither/error-ring';
import { colorAt, fromPalette, unpackColor } from '../packed-color';
import { entriesForGray, GRAY_SPREAD, spreadOf, vectorOf, type Vector } from './appearance';
import { Gamut } from './gamut';
import { NearestVector } from './nearest-vector';

/** Error piles up where a gray is lighter or darker than all grays of the palette. */
const LARGEST_ERROR = 384;

const limit = (error: number): number => Math.min(Math.max(error, -LARGEST_ERROR), LARGEST_ERROR);

/** The eye adapts to a panel, so its black ink looks black and its white ink looks white. */
function adaptedVectors(palette: number[], inks: Uint8Array): Vector[] {
  const colors = fromPalette(inks).map(unpackColor);
  const [black, white] = [0x000000, 0xffffff].map(
    (color) => colors[palette.indexOf(color)] ?? unpackColor(color),
  );
  return colors.map((ink) => {
    const [red, green, blue] = ink.map(
      (part, c) => (255 * (part - black[c])) / Math.max(white[c] - black[c], 1),
    );
    return vectorOf(red, green, blue);
  });
}

/** `inks` is how each entry of the palette really looks. */
export function diffusePerceptually(
  { rgb, palette, ring, indices }: DiffusionJob,
  inks: Uint8Array,
  progress: Context['progress'],
): void {
  const colors = fromPalette(palette);
  const adapted = adaptedVectors(colors, inks);
  const [gamut, vectors] = [new Gamut(adapted), Float64Array.from(adapted.flat())];
  const grayEntries = entriesForGray(colors);
  const keepsGray = grayEntries.length < colors.length;
  const all = new NearestVector(adapted, [...colors.keys()]);
  const grays = new NearestVector(adapted, grayEntries);
  const ownColors = new Map(colors.map((color) => [color, colors.indexOf(color)]));
  const [errors, wanted] = [new Float32Array(3 * ring.places), new Float64Array(3)];
  const { offsets, weights, size } = ring;

  function diffusePixel(i: number, place: number): number {
    const own = ownColors.get(colorAt(rgb, i));
    if (own !== undefined) return own;
    const red = rgb[3 * i];
    const green = rgb[3 * i + 1];
    const blue = rgb[3 * i + 2];
    gamut.fit(red, green, blue, wanted);
    // A gray pixel neither takes nor passes on any error of hue.
    const isGray = keepsGray && spreadOf(red, green, blue) <= GRAY_SPREAD;
    const lightness = wanted[0] + errors[3 * place];
    const redness = isGray ? 0 : wanted[1] + errors[3 * place + 1];
    const greenness = isGray ? 0 : wanted[2] + errors[3 * place + 2];
    const index = (isGray ? grays : all).indexOf(lightness, redness, greenness);
    const lightnessError = limit(lightness - vectors[3 * index]);
    const rednessError = isGray ? 0 : limit(redness - vectors[3 * index + 1]);
    const greennessError = isGray ? 0 : limit(greenness - vectors[3 * index + 2]);
    for (let tap = 0; tap < offsets.length; tap++) {
      const at = 3 * (place + offsets[tap]);
      errors[at] += lightnessError * weights[tap];
      errors[at + 1] += rednessError * weights[tap];
      errors[at + 2] += greennessError * weights[tap];
    }
    return index;
  }

  ring.sweepRows(progress, ({ y, x, direction, place }: Sweep) => {
    for (let left = size.width, i = y * size.width + x; left > 0; left--) {
      indices[i] = diffusePixel(i, place);
      errors[3 * place] = errors[3 * place + 1] = errors[3 * place + 2] = 0;
      i += direction;
      place += direction;
    }
  });
}
