// SGI's high-dynamic-range encodings, shown as libtiff shows them: a luminance of 1 is white, with a gamma of 2.
import { unsupported } from '../codec';
import { cutShort } from '../shared/cut-short';
import type { BlockDecoder, Grid } from './blocks';
import type { Page } from './page';
import { Compression, Photometric } from './tags';
import { chromaticityOf } from './uv-grid';

const UV_SCALE = 410;

/** Fills `pixels` from `data[start]` and returns where the next row starts. */
type RowReader = (data: Buffer, start: number, pixels: Uint32Array) => number;

interface Encoding {
  readRow: RowReader;
  putPixel(pixel: number, samples: Uint8Array, at: number): void;
}

function tone(light: number): number {
  return light > 0 ? Math.min(255, 256 * Math.sqrt(light)) : 0;
}

function luminanceOf16(code: number): number {
  return code === 0 || code & 0x8000 ? 0 : 2 ** ((code + 0.5) / 256 - 64);
}

function putColor(y: number, u: number, v: number, samples: Uint8Array, at: number): void {
  const x = (9 * u * y) / (4 * v);
  const z = ((12 - 3 * u - 20 * v) * y) / (4 * v);
  // CCIR 709 primaries around an equal-energy white.
  samples[at] = tone(2.69 * x - 1.276 * y - 0.414 * z);
  samples[at + 1] = tone(-1.022 * x + 1.978 * y + 0.044 * z);
  samples[at + 2] = tone(0.061 * x - 0.224 * y + 1.163 * z);
}

/** Each byte of a row's pixels is run-length coded on its own, the highest first. */
function runLengthReader(pixelBytes: number): RowReader {
  return (data, start, pixels) => {
    let from = start;
    pixels.fill(0);
    for (let byte = 0; byte < pixelBytes; byte++) {
      for (let x = 0; x < pixels.length;) {
        const control = data[from++];
        const isRun = control >= 128;
        const next = from + (isRun ? 1 : control);
        if (!(next <= data.length)) throw cutShort('TIFF');
        const end = Math.min(x + (isRun ? control - 126 : control), pixels.length);
        for (; x < end; x++) pixels[x] = (pixels[x] << 8) | data[isRun ? from : from++];
        from = next;
      }
    }
    return from;
  };
}

const LOG_L: Encoding = {
  readRow: runLengthReader(2),
  putPixel(pixel, samples, at) {
    samples[at] = tone(luminanceOf16(pixel));
  },
};

const LOG_LUV_32: Encoding = {
  readRow: runLengthReader(4),
  putPixel(pixel, samples, at) {
    const [u, v] = [(((pixel >> 8) & 255) + 0.5) / UV_SCALE, ((pixel & 255) + 0.5) / UV_SCALE];
    putColor(luminanceOf16(pixel >>> 16), u, v, samples, at);
  },
};

const LOG_LUV_24: Encoding = {
  readRow(data, start, pixels) {
    const end = start + 3 * pixels.length;
    if (end > data.length) throw cutShort('TIFF');
    for (let x = 0; x < pixels.length; x++) pixels[x] = data.readUIntBE(start + 3 * x, 3);
    return end;
  },
  putPixel(pixel, samples, at) {
    const code = pixel >> 14;
    const [u, v] = chromaticityOf(pixel & 0x3fff);
    putColor(code === 0 ? 0 : 2 ** ((code + 0.5) / 64 - 12), u, v, samples, at);
  },
};

function encodingOf({ photometric, compression }: Page): Encoding {
  if (compression !== Compression.sgiLog && compression !== Compression.sgiLog24)
    throw unsupported('LogL or LogLuv TIFF without SGI compression');
  if (photometric === Photometric.logL) return LOG_L;
  return compression === Compression.sgiLog ? LOG_LUV_32 : LOG_LUV_24;
}

export function logDecoder(page: Page, { width, channels }: Grid): BlockDecoder {
  if (page.isPlanar || channels !== page.colorSamples)
    throw unsupported('LogL or LogLuv TIFF that is planar or has extra samples');
  const { readRow, putPixel } = encodingOf(page);
  return (data, rows) => {
    const [pixels, samples] = [new Uint32Array(width), new Uint8Array(width * rows * channels)];
    for (let y = 0, from = 0; y < rows; y++) {
      from = readRow(data, from, pixels);
      for (let x = 0; x < width; x++) putPixel(pixels[x], samples, (y * width + x) * channels);
    }
    return samples;
  };
}
