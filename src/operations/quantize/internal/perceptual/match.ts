// The palette entry that looks most like a colour.
//
// Uniform spaces such as CIELAB and Oklab are made for small differences. Among a few pure inks they
// put cyan nearest to white. Here colourfulness counts by itself, beside lightness and hue, so a vivid
// colour takes the ink of the next hue and a dull one takes black or white.
import { colorAt, fromPalette, slotOf, unpackColor } from '../packed-color';
import { entriesForGray, GRAY_SPREAD, spreadOf, vectorOf } from './appearance';

// Against lightness. Colourfulness must count more than 60° of hue, or cyan and magenta turn white.
const COLORFULNESS_WEIGHT = 2;
const HUE_WEIGHT = 1.5;
/** Below 1, so that a colour of half strength, such as navy, still counts as a colour. */
const COLORFULNESS_POWER = 0.75;
/** Above 1, so that text in the usual grays `#808080` and `#888888` turns black and does not vanish. */
const LIGHTNESS_POWER = 1.15;
const CACHE_BITS = 15;

/** Lightness and colourfulness run from 0 to 1, and `x`, `y` is the hue as a unit vector. */
interface Look {
  lightness: number;
  colorfulness: number;
  x: number;
  y: number;
}

function lookOf(color: number): Look {
  const rgb = unpackColor(color);
  const [lightness, redness, greenness] = vectorOf(...rgb);
  const radius = Math.sqrt(redness * redness + greenness * greenness) || 1;
  return {
    lightness: (lightness / 255) ** LIGHTNESS_POWER,
    colorfulness: (spreadOf(...rgb) / 255) ** COLORFULNESS_POWER,
    x: redness / radius,
    y: greenness / radius,
  };
}

const square = (value: number): number => value * value;

function squaredDifference(a: Look, b: Look): number {
  const hue = a.colorfulness * b.colorfulness * (square(a.x - b.x) + square(a.y - b.y));
  const colorfulness = square(a.colorfulness - b.colorfulness);
  return square(a.lightness - b.lightness) + COLORFULNESS_WEIGHT * colorfulness + HUE_WEIGHT * hue;
}

/** Gives each pixel the index of the most similar entry; the lowest on a tie. */
export function mapToMostSimilar(rgb: Uint8Array, palette: Uint8Array, indices: Uint8Array): void {
  const colors = fromPalette(palette);
  const looks = colors.map(lookOf);
  const [all, grays] = [[...colors.keys()], entriesForGray(colors)];

  function search(color: number): number {
    const look = lookOf(color);
    let [best, least] = [0, Infinity];
    for (const index of spreadOf(...unpackColor(color)) <= GRAY_SPREAD ? grays : all) {
      const difference = squaredDifference(look, looks[index]);
      if (difference < least) [best, least] = [index, difference];
    }
    return best;
  }

  const cachedColors = new Int32Array(2 ** CACHE_BITS).fill(-1);
  const cachedIndices = new Uint8Array(2 ** CACHE_BITS);
  for (let i = 0; i < indices.length; i++) {
    const color = colorAt(rgb, i);
    const slot = slotOf(color, 32 - CACHE_BITS);
    if (cachedColors[slot] !== color) {
      cachedColors[slot] = color;
      cachedIndices[slot] = search(color);
    }
    indices[i] = cachedIndices[slot];
  }
}
