// Outside tools as judges of our files. Nothing here uses our codecs, and a missing tool is a failure.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { alphaOf, channelsOf, colorsOf, isWide, maxOf } from '../support/images.mjs';

const CM_PER_INCH = 2.54;

/** Runs a program with `input` on its standard input, and returns its standard output. */
export function tool(command, args = [], input = undefined) {
  const { error, status, stdout, stderr } = spawnSync(command, args, { input, maxBuffer: 2 ** 28 });
  // A tool may stop reading once it has what it needs.
  if (error && error.code !== 'EPIPE') throw new Error(`${command} did not run: ${error.message}`);
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${stderr}`);
  return stdout;
}

/** Calls `work(path, outputPath)` with `bytes` in a scratch file, for tools that cannot read a pipe. */
export function withFile(bytes, work) {
  const folder = mkdtempSync(join(tmpdir(), 'pixelwire-'));
  try {
    writeFileSync(join(folder, 'in'), bytes);
    return work(join(folder, 'in'), join(folder, 'out'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The file that `command ...args in out` writes. */
export function throughFiles(command, args, bytes) {
  return withFile(bytes, (input, output) => {
    tool(command, [...args, input, output]);
    return readFileSync(output);
  });
}

/** A picture is `{width, height, rgba}`, with four 16-bit samples a pixel. */
function picture({ width, height }, channels, color, alpha) {
  const rgba = new Uint16Array(4 * width * height);
  for (let pixel = 0; pixel < width * height; pixel++) {
    for (let c = 0; c < 3; c++) rgba[4 * pixel + c] = color(pixel, channels === 1 ? 0 : c);
    rgba[4 * pixel + 3] = alpha(pixel);
  }
  return { width, height, rgba };
}

export function pictureOf(image) {
  const [colors, alpha] = [colorsOf(image), alphaOf(image)];
  const channels = image.type === 'paletted8' ? 3 : channelsOf(image.type);
  return picture(
    image,
    channels,
    (pixel, c) => (colors[pixel * channels + c] * 65535) / maxOf(image.type),
    (pixel) => (alpha ? alpha[pixel] * (isWide(image.type) ? 1 : 257) : 65535),
  );
}

/** The picture in the output of a netpbm tool: any PNM or PAM file. */
export function pictureOfPnm(pnm) {
  const pam = tool('pamtopam', [], pnm);
  const start = pam.indexOf('ENDHDR\n') + 7;
  const header = pam.toString('latin1', 0, start);
  const [width, height, depth, max] = ['WIDTH', 'HEIGHT', 'DEPTH', 'MAXVAL'].map((key) =>
    Number(new RegExp(`^${key} (\\d+)`, 'm').exec(header)[1]),
  );
  const size = max > 255 ? 2 : 1;
  const sample = (pixel, c) =>
    Math.round((pam.readUIntBE(start + (pixel * depth + c) * size, size) * 65535) / max);
  return picture({ width, height }, depth < 3 ? 1 : 3, sample, (pixel) =>
    depth % 2 === 0 ? sample(pixel, depth - 1) : 65535,
  );
}

/** One image of a file as ImageMagick reads it: a picture, with `dpi` and `comment` where it finds them. */
export function readWithMagick(bytes, format, index = 0) {
  return withFile(bytes, (path) => {
    const source = `${format}:${path}[${index}]`;
    const facts = tool('identify', ['-format', '%w|%h|%x|%y|%U|%c', source]).toString().split('|');
    const [width, height, x, y] = facts.map(parseFloat);
    const perInch = { PixelsPerInch: 1, PixelsPerCentimeter: CM_PER_INCH }[facts[4]];
    const options = '-colorspace sRGB -depth 16 -endian LSB rgba:-'.split(' ');
    const raw = tool('convert', [source, ...options]);
    return {
      width,
      height,
      rgba: new Uint16Array(Uint8Array.from(raw).buffer),
      dpi: perInch && { x: x * perInch, y: y * perInch },
      comment: facts.slice(5).join('|') || undefined,
    };
  });
}

/** The image as a PAM file, to hand to a tool. A palette is looked up. */
export function pamOf(image) {
  const { width, height, rgba } = pictureOf(image);
  const isGray = image.type !== 'paletted8' && channelsOf(image.type) === 1;
  const kept = [...(isGray ? [0] : [0, 1, 2]), ...(image.alpha ? [3] : [])];
  const samples = rgba.filter((_, i) => kept.includes(i % 4));
  const header = [
    `P7\nWIDTH ${width}\nHEIGHT ${height}\nDEPTH ${kept.length}`,
    `MAXVAL ${isWide(image.type) ? 65535 : 255}`,
    `TUPLTYPE ${isGray ? 'GRAYSCALE' : 'RGB'}${image.alpha ? '_ALPHA' : ''}\nENDHDR\n`,
  ];
  return Buffer.concat([
    Buffer.from(header.join('\n')),
    isWide(image.type) ? Buffer.from(samples.buffer).swap16() : Buffer.from(samples),
  ]);
}

/** The file that ImageMagick writes of an image, with these options. */
export function writeWithMagick(image, format, options = []) {
  return withFile(pamOf(image), (input, output) => {
    tool('convert', [`pam:${input}`, ...options, `${format}:${output}`]);
    return readFileSync(output);
  });
}

/**
 * Compares two pictures or PixelImages. `tolerance` is on the 0-255 scale.
 * Colour does not count where `expected` is wholly transparent.
 */
export function expectSamePixels(actual, expected, tolerance = 0) {
  const [got, wanted] = [actual, expected].map((each) => (each.rgba ? each : pictureOf(each)));
  const sizeOf = ({ width, height, rgba }) => [width, height, rgba.length];
  expect(sizeOf(got), 'size').to.deep.equal(sizeOf(wanted));
  const wrong = wanted.rgba.findIndex(
    (sample, i) =>
      (i % 4 === 3 || wanted.rgba[i | 3] > 0) && Math.abs(got.rgba[i] - sample) > 257 * tolerance,
  );
  if (wrong < 0) return;
  const place = `${'RGBA'[wrong % 4]} of pixel ${wrong >> 2}`;
  expect.fail(`${place} is ${got.rgba[wrong] / 257}, not ${wanted.rgba[wrong] / 257}`);
}

/** Formats that store dots a metre or centimetre round a little. */
export function expectDpi(actual, expected, tolerance = 0.05) {
  expect(actual?.x, 'dpi across').to.be.closeTo(expected.x, tolerance);
  expect(actual?.y, 'dpi down').to.be.closeTo(expected.y, tolerance);
}
