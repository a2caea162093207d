// A test card with a ball that moves across it. All else stands still, as before a fixed camera.
import type { PixelImage } from '../../../image/pixel-image';

type Rgb = readonly [red: number, green: number, blue: number];

const BARS: readonly Rgb[] = [
  [235, 235, 235],
  [235, 220, 40],
  [40, 210, 220],
  [50, 190, 70],
  [210, 60, 200],
  [220, 45, 45],
  [45, 70, 220],
  [16, 16, 16],
];
const SKY_TOP: Rgb = [18, 32, 72];
const SKY_BOTTOM: Rgb = [30, 130, 150];
const GRID_LINE: Rgb = [120, 170, 200];
const BALL_LIT: Rgb = [255, 235, 170];
const BALL_SHADED: Rgb = [205, 70, 10];
/** Where the ball's field begins and ends, as parts of the height. */
const FIELD_TOP = 0.14;
const FIELD_BOTTOM = 0.76;
const GRID_ROWS = 5;
export const FRAMES_PER_LAP = 120;

const gray = (level: number): Rgb => [level, level, level];
const wave = (turns: number): number => 127.5 + 127.5 * Math.cos(2 * Math.PI * turns);

/** Stripes whose rows are all alike: their top and bottom, and the colour at `u`, 0..1 across. */
const STRIPES: readonly [number, number, (u: number, width: number) => Rgb][] = [
  [0, FIELD_TOP, (u) => BARS[Math.floor(u * BARS.length)]],
  [FIELD_BOTTOM, 0.84, (u) => [wave(u), wave(u - 1 / 3), wave(u - 2 / 3)]],
  [0.84, 0.92, (u) => gray(17 * Math.floor(u * 16))],
  // Ever finer lines, down to four pixels a pair, show what scaling and sharpening do.
  [0.92, 1, (u, width) => gray(wave((u ** 3 * width) / 12))],
];

function mix(from: Rgb, to: Rgb, share: number): Rgb {
  const part = (c: number): number => Math.round(from[c] + (to[c] - from[c]) * share);
  return [part(0), part(1), part(2)];
}

function putPixel(data: Buffer, pixel: number, color: Rgb): void {
  for (let c = 0; c < 3; c++) data[3 * pixel + c] = color[c];
}

function drawStripes({ data, width, height }: PixelImage): void {
  const row = Buffer.alloc(3 * width);
  for (const [top, bottom, colorAt] of STRIPES) {
    for (let x = 0; x < width; x++) putPixel(row, x, colorAt((x + 0.5) / width, width));
    data.fill(row, Math.round(top * height) * row.length, Math.round(bottom * height) * row.length);
  }
}

function drawField({ data, width }: PixelImage, top: number, bottom: number): void {
  const cell = Math.max(8, Math.ceil((bottom - top) / GRID_ROWS));
  const thickness = Math.ceil(cell / 64);
  const firstLine = Math.floor(width / 2) % cell;
  for (let y = top; y < bottom; y++) {
    const sky = mix(SKY_TOP, SKY_BOTTOM, (y - top) / (bottom - top));
    const line = mix(sky, GRID_LINE, 0.5);
    const isLine = (y - top) % cell >= cell - thickness;
    data.fill(Buffer.from(isLine ? line : sky), 3 * y * width, 3 * (y + 1) * width);
    for (let left = firstLine; left + thickness <= width; left += cell)
      for (let x = left; x < left + thickness; x++) putPixel(data, y * width + x, line);
  }
}

function drawBall({ data, width }: PixelImage, top: number, bottom: number, frame: number): void {
  const radius = Math.min(width, bottom - top) / 7;
  const angle = (2 * Math.PI * (frame % FRAMES_PER_LAP)) / FRAMES_PER_LAP;
  const centerX = width / 2 + (width / 2 - radius) * 0.9 * Math.sin(angle);
  const centerY = (top + bottom) / 2 + ((bottom - top) / 2 - radius) * 0.8 * Math.sin(2 * angle);
  for (let y = Math.floor(centerY - radius); y < centerY + radius; y++) {
    for (let x = Math.floor(centerX - radius); x < centerX + radius; x++) {
      const u = (x + 0.5 - centerX) / radius;
      const v = (y + 0.5 - centerY) / radius;
      const coverage = Math.min((1 - Math.sqrt(u * u + v * v)) * radius + 0.5, 1);
      if (coverage <= 0) continue;
      const shade = Math.min(Math.sqrt((u + 0.35) ** 2 + (v + 0.4) ** 2) / 1.4, 1);
      for (let c = 0, i = 3 * (y * width + x); c < 3; c++, i++) {
        const ball = BALL_LIT[c] + (BALL_SHADED[c] - BALL_LIT[c]) * shade;
        data[i] += Math.round((ball - data[i]) * coverage);
      }
    }
  }
}

/** Paints every pixel of an `rgb24` image. */
export function drawTestPattern(image: PixelImage, frame: number): PixelImage {
  const [top, bottom] = [FIELD_TOP, FIELD_BOTTOM].map((part) => Math.round(part * image.height));
  drawStripes(image);
  drawField(image, top, bottom);
  drawBall(image, top, bottom, frame);
  return image;
}
