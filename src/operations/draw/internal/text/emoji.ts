// Glyphs that have colours of their own: PNG pictures (CBDT, sbix) and layers of flat colour (COLR 0).
import { luma } from '../../../../image/convert';
import type { Rectangle } from '../../../../params';
import type { Face } from '../fonts/face';
import { contoursOf, coverageOf } from '../outline';
import type { Stamp } from '../painter';

/** Each pixel of a PNG is sampled at least this often each way. */
const SAMPLES = 2;
/** In one colour, the parts of an emoji that are darker than this are drawn, and its edge. */
const DARK = 110;

/** Red, green and blue, each multiplied by the alpha that follows them, which runs 0..1. */
type Sums = Float64Array;

function fromPng(file: Buffer, { width, height }: Rectangle): Sums {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- only bitmap emoji need it
  const { PNG } = require('pngjs') as {
    PNG: { sync: { read(file: Buffer): { width: number; height: number; data: Buffer } } };
  };
  const png = PNG.sync.read(file);
  const steps = Math.ceil((SAMPLES * png.width) / width);
  const sums = new Float64Array(4 * width * height);
  for (let y = 0; y < height * steps; y++) {
    const row = Math.floor(((y + 0.5) * png.height) / (height * steps)) * png.width;
    for (let x = 0; x < width * steps; x++) {
      const from = 4 * (row + Math.floor(((x + 0.5) * png.width) / (width * steps)));
      const to = 4 * (Math.floor(y / steps) * width + Math.floor(x / steps));
      const weight = png.data[from + 3] / 255 / steps ** 2;
      for (let c = 0; c < 3; c++) sums[to + c] += weight * png.data[from + c];
      sums[to + 3] += weight;
    }
  }
  return sums;
}

/** This build of HarfBuzz does not measure bitmaps. They are as wide as their advance, and centred on the line. */
function boundsOfPng(face: Face, id: number, file: Buffer): ReturnType<Face['boundsOf']> {
  const right = face.advanceOf(id);
  const height = (right * file.readUInt32BE(20)) / file.readUInt32BE(16);
  const top = (face.ascender + face.descender + height) / 2;
  return { left: 0, top, right, bottom: top - height };
}

function fromLayers(face: Face, id: number, scale: number, area: Rectangle): Sums {
  const sums = new Float64Array(4 * area.width * area.height);
  for (const { glyph, color } of face.layersOf(id)) {
    coverageOf(contoursOf(face.outlineOf(glyph), [0, 0], scale), area).forEach((coverage, i) => {
      const opacity = (coverage * color[3]) / 255;
      for (let c = 0; c < 4; c++)
        sums[4 * i + c] += opacity * ((c < 3 ? color[c] : 1) - sums[4 * i + c]);
    });
  }
  return sums;
}

/** Undefined for a glyph that is drawn in the text's colour. */
export function emojiStamp(face: Face, id: number, size: number): Required<Stamp> | undefined {
  const png = face.pngOf(id);
  if (png.length === 0 && face.layersOf(id).length === 0) return undefined;
  const scale = size / face.unitsPerEm;
  const bounds = png.length > 0 ? boundsOfPng(face, id, png) : face.boundsOf(id);
  const [left, top] = [Math.round(bounds.left * scale), Math.round(-bounds.top * scale)];
  const [width, height] = [bounds.right - bounds.left, bounds.top - bounds.bottom].map((side) =>
    Math.min(Math.max(Math.round(side * scale), 1), Math.ceil(4 * size)),
  );
  const area = { left, top, width, height };
  const sums = png.length > 0 ? fromPng(png, area) : fromLayers(face, id, scale, area);
  const coverage = new Uint8Array(width * height).map((_, i) => 255 * sums[4 * i + 3] + 0.5);
  const colors = new Uint8Array(3 * coverage.length).map((_, i) => {
    const pixel = 4 * Math.floor(i / 3);
    return sums[pixel + (i % 3)] / sums[pixel + 3] + 0.5;
  });
  return { ...area, coverage, colors };
}

/** An emoji as a line drawing. */
export function inOneColor({ coverage, colors, ...area }: Required<Stamp>): Stamp {
  const { width } = area;
  const isInside = (i: number): boolean => coverage[i] >= 128;
  const isInk = (i: number): boolean =>
    luma(colors[3 * i], colors[3 * i + 1], colors[3 * i + 2]) < DARK ||
    i % width === 0 ||
    i % width === width - 1 ||
    ![i - 1, i + 1, i - width, i + width].every(isInside);
  return { ...area, coverage: coverage.map((_, i) => (isInside(i) && isInk(i) ? 255 : 0)) };
}
