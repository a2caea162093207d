import { parameterError } from '../errors';
import { checkJobBytes } from '../limits';
import type { Rectangle } from '../params/spec';
import { aligned, copyInto } from './copy';
import { isPixelImage, toPixelImage } from './input';
import {
  bufferOf,
  bytesPerSample,
  channelCount,
  maxSample,
  viewSamples,
  type ImageLike,
  type PixelImage,
  type Samples,
  type Size,
} from './pixel-image';
import { targetFor, type SampleArray, type SampleTarget } from './sample-arrays';

export const BORDERS = ['replicate', 'reflect', 'wrap', 'constant'] as const;
export type Border = (typeof BORDERS)[number];

/**
 * A user's own rule. It gets a position outside 0..size−1, and gives the position inside that stands
 * for it, or −1 for `borderValue`. It is asked for columns and for rows.
 */
export type BorderFunction = (position: number, size: number) => number;

export interface BorderOptions {
  border?: Border | BorderFunction;
  borderValue?: number;
}

type Numbers = Samples | Float32Array | Float64Array;

/** Interleaved samples of any numeric type. */
export interface Grid<T extends Numbers = Numbers> extends Size {
  samples: T;
  channels: number;
}

function askRule(rule: BorderFunction, index: number, size: number): number {
  const answer = rule(index, size);
  if (Number.isInteger(answer) && answer >= -1 && answer < size) return answer;
  const expected = `a whole number from -1 to ${size - 1}`;
  throw parameterError(`the border rule's result for position ${index}`, expected, answer);
}

/** The position in 0..size−1 that stands for `index`, or −1 where the constant does. */
export function borderIndex(index: number, size: number, border: Border | BorderFunction): number {
  if (index >= 0 && index < size) return index;
  if (typeof border === 'function') return askRule(border, index, size);
  if (border === 'constant') return -1;
  if (border === 'replicate') return index < 0 ? 0 : size - 1;
  const period = border === 'wrap' ? size : 2 * size;
  const phase = ((index % period) + period) % period;
  return phase < size ? phase : period - 1 - phase;
}

function runCopier(
  source: Numbers,
  target: Numbers,
): (from: number, to: number, length: number) => void {
  const size = source.BYTES_PER_ELEMENT;
  const isShared = [source, target].some(({ buffer }) => buffer instanceof SharedArrayBuffer);
  // `set` takes the least time to start, but is slow in shared memory.
  if (!isShared || size !== target.BYTES_PER_ELEMENT) {
    return (from, to, length) => target.set(source.subarray(from, from + length), to);
  }
  const [sourceBytes, targetBytes] = [bufferOf(source), bufferOf(target)];
  return (from, to, length) =>
    copyInto(targetBytes, to * size, sourceBytes.subarray(from * size, (from + length) * size));
}

/** Fills `target` with a window of the grid, all channels interleaved. The window may lie anywhere. */
export function fillWindow(
  grid: Grid,
  window: Rectangle,
  options: BorderOptions,
  target: Numbers,
): void {
  const { samples, width, height, channels } = grid;
  const { border = 'replicate', borderValue = 0 } = options;
  const insideFrom = Math.min(Math.max(-window.left, 0), window.width);
  const insideTo = Math.max(Math.min(width - window.left, window.width), insideFrom);
  const rowLength = window.width * channels;

  const copyInside = runCopier(samples, target);
  const fillOutside = (from: number, to: number, sourceRow: number, targetRow: number): void => {
    for (let x = from; x < to; x++) {
      const column = borderIndex(window.left + x, width, border);
      for (let c = 0; c < channels; c++) {
        target[targetRow + x * channels + c] =
          column < 0 ? borderValue : samples[sourceRow + column * channels + c];
      }
    }
  };

  for (let y = 0; y < window.height; y++) {
    const targetRow = y * rowLength;
    const row = borderIndex(window.top + y, height, border);
    if (row < 0) {
      target.fill(borderValue, targetRow, targetRow + rowLength);
      continue;
    }
    const sourceRow = row * width * channels;
    const start = sourceRow + (window.left + insideFrom) * channels;
    copyInside(start, targetRow + insideFrom * channels, (insideTo - insideFrom) * channels);
    fillOutside(0, insideFrom, sourceRow, targetRow);
    fillOutside(insideTo, window.width, sourceRow, targetRow);
  }
}

export function gridOf(image: PixelImage): Grid<Samples> {
  const size = bytesPerSample(image);
  const samples = viewSamples(aligned(image.data, size), size);
  return { samples, width: image.width, height: image.height, channels: channelCount(image) };
}

type WindowOptions = BorderOptions & { channel?: number };

function checkWindow(image: PixelImage, window: Rectangle, options: WindowOptions): void {
  const { left, top, width, height } = window;
  const { border = 'replicate', borderValue = 0, channel = 0 } = options;
  const [max, channels] = [maxSample(image), channelCount(image)];
  if (![left, top, width, height].every(Number.isInteger) || width < 1 || height < 1)
    throw parameterError('the window', 'a rectangle of whole numbers', [left, top, width, height]);
  if (typeof border !== 'function' && !BORDERS.includes(border))
    throw parameterError('border', `a function or one of ${BORDERS.join(', ')}`, border);
  if (!(borderValue >= 0 && borderValue <= max))
    throw parameterError('borderValue', `a whole number from 0 to ${max}`, borderValue);
  if (!(Number.isInteger(channel) && channel >= 0 && channel < channels))
    throw parameterError('channel', `a whole number from 0 to ${channels - 1}`, channel);
}

/** A window that may reach outside the image: one `channel` of it, or all interleaved. */
export function sampleWindow<T extends SampleArray = Samples>(
  source: ImageLike,
  window: Rectangle,
  options: WindowOptions & SampleTarget<T> = {},
): T {
  const { channel } = options;
  const image = isPixelImage(source) ? source : toPixelImage(source);
  const grid = gridOf(image);
  checkWindow(image, window, options);
  const { width, height } = window;
  const step = channel === undefined ? 1 : grid.channels;
  const count = (width * height * grid.channels) / step;
  checkJobBytes(count * bytesPerSample(image), `a ${width}×${height} window`);
  const { target, offset } = targetFor(image, count, options);
  const row = viewSamples(
    Buffer.alloc(width * grid.channels * bytesPerSample(image)),
    bytesPerSample(image),
  );
  for (let y = 0, to = offset; y < height; y++) {
    fillWindow(grid, { ...window, top: window.top + y, height: 1 }, options, row);
    for (let from = channel ?? 0; from < row.length; from += step) target[to++] = row[from];
  }
  return target;
}
