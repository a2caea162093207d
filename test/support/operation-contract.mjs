// What every operation from image to image promises, whatever it computes.
import { expect } from 'chai';
import fc from 'fast-check';
import { copyImage, wrapRgba } from '#engine';
import { expectError } from './errors.mjs';
import {
  anyImage,
  compareSimdWithPlain,
  atOddOffset,
  forAll,
  noiseImage,
  TYPES,
} from './images.mjs';

const RUNS = 16;

function rgbaOf({ data, width, height }) {
  const rgba = Buffer.alloc(4 * width * height).map((_, i) =>
    i % 4 === 3 ? i : data[3 * (i >> 2) + (i % 4)],
  );
  return { data: rgba, width, height };
}

/** `paramsFor` gives parameters that suit an image. `hasKernel` is false for an operation with plain loops only. */
export function itKeepsTheContract(
  operation,
  paramsFor = () => ({}),
  { types = TYPES, hasKernel = true } = {},
) {
  const images = anyImage({ types, maxSide: 24 });
  const apply = (image, options) => operation(image, paramsFor(image), options);

  it('leaves its input as it was, and passes on alpha and comments', () => {
    forAll(
      [images],
      (plain) => {
        const image = { ...plain, comments: ['gate'] };
        const before = copyImage(image);
        const result = apply(image);
        expect(image).to.deep.equal(before);
        expect(result.comments).to.deep.equal(['gate']);
        expect('alpha' in result).to.equal('alpha' in image);
      },
      RUNS,
    );
  });

  if (hasKernel) {
    it('gives the same pixels with SIMD as without', () => {
      const manyBands = types
        .filter((type) => ['gray8', 'rgb24'].includes(type))
        .map((type) => noiseImage(type, 301, 233));
      const kernelRan = [...fc.sample(images, { seed: 1, numRuns: RUNS }), ...manyBands].map(
        (image) => compareSimdWithPlain(() => apply(image)),
      );
      expect(kernelRan, 'whether a kernel ran, for each image').to.include(true);
    });
  }

  it('overwrites all of a dirty output, at any byte offset', () => {
    forAll(
      [images],
      (image) => {
        const expected = apply(image);
        const dirty = noiseImage(expected.type, expected.width, expected.height, { alpha: true });
        for (const output of [atOddOffset(dirty), dirty]) {
          expect(apply(image, { output })).to.equal(output);
          expect(output).to.deep.equal(expected);
        }
      },
      RUNS,
    );
  });

  it(operation.inPlace ? 'works in place' : 'refuses to work in place', () => {
    forAll(
      [images],
      (image) => {
        const expected = apply(image);
        const own = copyImage(image);
        const inPlace = () => apply(own, { output: own });
        if (operation.inPlace && expected.type === image.type)
          return expect(inPlace()).to.deep.equal(expected);
        expectError(inPlace, 'PW_PARAMETER', 'output must be');
        expect(own).to.deep.equal(image);
      },
      RUNS,
    );
  });

  if (!types.includes('rgb24')) return;
  it('works on a wrapped RGBA bitmap, whose alpha stays', () => {
    const image = noiseImage('rgb24', 19, 7);
    const expected = apply(image);
    const view = wrapRgba(rgbaOf(image));
    expect(apply(view)).to.deep.equal(expected);
    if (expected.type !== 'rgb24') return;
    const output = operation.inPlace
      ? view
      : wrapRgba(rgbaOf(noiseImage('rgb24', expected.width, expected.height, { seed: 2 })));
    apply(view, { output });
    expect(output.rgba).to.deep.equal(rgbaOf(expected).data);
  });
}
