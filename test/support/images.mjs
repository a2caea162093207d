// Small images for tests, and arbitraries for seeded properties.
import { expect } from 'chai';
import fc from 'fast-check';
import { configure, getSettings } from '#engine';
import { Simd } from '#src/kernels/simd';

export const TYPES = ['bilevel', 'gray8', 'gray16', 'paletted8', 'rgb24', 'rgb48'];
export const channelsOf = (type) => (type.startsWith('rgb') ? 3 : 1);
export const isWide = (type) => type === 'gray16' || type === 'rgb48';
export const maxAlphaOf = (type) => (isWide(type) ? 65535 : 255);
export const maxOf = (type) => (type === 'bilevel' ? 1 : maxAlphaOf(type));
export const shapeOf = ({ width, height, type }) => `${width}×${height} ${type}`;

const pack = (type, samples) =>
  isWide(type)
    ? Buffer.from(Uint16Array.from(samples).buffer)
    : Buffer.from(Uint8Array.from(samples));
const unpack = (type, bytes) =>
  isWide(type)
    ? Array.from({ length: bytes.length / 2 }, (_, i) => bytes.readUInt16LE(2 * i))
    : [...bytes];

/** `imageOf('gray8', 2, 1, [0, 255], { alpha: [255, 0] })`; a palette is rows of `[r, g, b]`. */
export function imageOf(type, width, height, samples, { palette, alpha, ...rest } = {}) {
  return {
    type,
    width,
    height,
    data: pack(type, samples),
    ...(palette && { palette: Buffer.from(palette.flat()) }),
    ...(alpha && { alpha: pack(type, alpha) }),
    ...rest,
  };
}

export const samplesOf = (image) => unpack(image.type, image.data);
export const alphaOf = (image) => image.alpha && unpack(image.type, image.alpha);

/** The colour samples, with a palette looked up. */
export function colorsOf(image) {
  if (image.type !== 'paletted8') return samplesOf(image);
  return [...image.data].flatMap((index) => [...image.palette.subarray(3 * index, 3 * index + 3)]);
}

/** A repeatable source of whole numbers below a bound (mulberry32). */
export function randomSource(seed) {
  let state = seed;
  return (bound) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % bound;
  };
}

export function noiseImage(type, width, height, { seed = 1, alpha = false, colors = 16 } = {}) {
  const random = randomSource(seed);
  const fill = (length, bound) => Uint16Array.from({ length }, () => random(bound));
  const isPaletted = type === 'paletted8';
  return imageOf(
    type,
    width,
    height,
    fill(width * height * channelsOf(type), isPaletted ? colors : maxOf(type) + 1),
    {
      palette: isPaletted ? [...fill(3 * colors, 256)] : undefined,
      alpha: alpha ? fill(width * height, maxAlphaOf(type) + 1) : undefined,
    },
  );
}

export function atOddOffset(image) {
  const shift = (bytes) =>
    Buffer.alloc(bytes.length + 1)
      .subarray(1)
      .fill(bytes);
  return { ...image, data: shift(image.data), ...(image.alpha && { alpha: shift(image.alpha) }) };
}

/** Noise images from 1×1, of any width, with and without alpha, some at an odd byte offset. */
export function anyImage({ types = TYPES, maxSide = 40, alpha } = {}) {
  const side = fc.integer({ min: 1, max: maxSide });
  return fc
    .record({
      type: fc.constantFrom(...types),
      width: side,
      height: side,
      seed: fc.nat(),
      alpha: alpha === undefined ? fc.boolean() : fc.constant(alpha),
      colors: fc.integer({ min: 1, max: 256 }),
      isShifted: fc.boolean(),
    })
    .map(({ type, width, height, isShifted, ...options }) => {
      const image = noiseImage(type, width, height, options);
      return isShifted ? atOddOffset(image) : image;
    });
}

/** Checks a property over the same cases in every run. */
export function forAll(arbitraries, check, numRuns = 100) {
  fc.assert(
    fc.property(...arbitraries, (...values) => void check(...values)),
    { seed: 20260101, numRuns },
  );
}

/** Runs `work`, which may be async, under other settings. */
export function withSettings(settings, work) {
  const before = getSettings();
  const restore = () => configure(before);
  configure({ ...before, ...settings });
  let result;
  try {
    result = work();
  } finally {
    if (!(result instanceof Promise)) restore();
  }
  return result instanceof Promise ? result.finally(restore) : result;
}

/** Runs `work` with SIMD on, and gives its result and the number of calls to kernels. */
export function countKernelCalls(work) {
  const original = Object.getOwnPropertyDescriptor(Simd.prototype, 'kernels');
  let calls = 0;
  const counted =
    (kernel) =>
    (...values) => {
      const result = kernel(...values);
      calls++;
      return result;
    };
  Object.defineProperty(Simd.prototype, 'kernels', {
    get() {
      const kernels = original.get.call(this);
      return new Proxy({}, { get: (_, name) => counted(kernels[name]) });
    },
  });
  try {
    const result = withSettings({ simd: true }, work);
    return { result, calls };
  } finally {
    Object.defineProperty(Simd.prototype, 'kernels', original);
  }
}

/** Tells whether a kernel ran, which the caller must check. */
export function compareSimdWithPlain(work) {
  const { result, calls } = countKernelCalls(work);
  expect(result).to.deep.equal(withSettings({ simd: false }, work));
  return calls > 0;
}

/** Fails unless a kernel ran, or it would have compared the plain loop with itself. */
export function expectSimdEqualsPlain(work) {
  expect(compareSimdWithPlain(work), 'a kernel ran').to.equal(true);
}

/** Some random cases, such as an image of one pixel, need no kernel. A quarter of them must use one. */
export function expectSimdEqualsPlainForAll(arbitraries, work, numRuns = 100) {
  let withKernel = 0;
  forAll(
    arbitraries,
    (...values) => (withKernel += compareSimdWithPlain(() => work(...values))),
    numRuns,
  );
  expect(withKernel, 'cases in which a kernel ran').to.be.at.least(numRuns / 4);
}
