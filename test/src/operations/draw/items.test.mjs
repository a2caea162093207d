import { expect } from 'chai';
import fc from 'fast-check';
import { crop } from '#engine';
import { expectError } from '../../../support/errors.mjs';
import { forAll, samplesOf } from '../../../support/images.mjs';
import { darkPixels, drawn, inkBounds, page } from '../../../support/ink.mjs';
import { expectSamples } from '../filters/rules.mjs';

const draw = (shape, params, image = page(120, 100)) =>
  drawn({ shapes: [shape], ...params }, image).image;
const areaOf = (image) => image.data.reduce((sum, sample) => sum + 255 - sample, 0) / 255;
const expectSame = (a, b) => expect(a.data.equals(b.data), 'the same pixels').to.equal(true);
const BOX = { left: 10, top: 30, width: 100, height: 20 };
const TRIANGLE = [
  [10, 10],
  [90, 20],
  [30, 70],
];

describe("annotate's items", () => {
  it('fill a box, a circle and a polygon with their true areas', () => {
    expect(areaOf(draw({ ...BOX, fill: '#000' }))).to.equal(2000);
    expect(areaOf(draw({ ...BOX, fill: true, cornerRadius: 10 }))).to.be.closeTo(
      1600 + 100 * Math.PI,
      4,
    );
    expect(areaOf(draw({ center: [50, 50], radius: 20, fill: '#000' }))).to.be.closeTo(
      400 * Math.PI,
      3,
    );
    expect(areaOf(draw({ points: TRIANGLE, fill: '#000' }))).to.be.closeTo(
      (80 * 60 - 10 * 20) / 2,
      2,
    );
  });

  it('draw level lines on whole pixels, at any width', () => {
    for (const lineWidth of [1, 2, 3]) {
      const image = draw({ type: 'line', from: [10, 20], to: [50, 20], lineWidth });
      expect(new Set(image.data)).to.deep.equal(new Set([0, 255]));
      expect(darkPixels(image)).to.have.length(lineWidth * (40 + (lineWidth % 2)));
    }
  });

  it('leave no gap in a thin line with no antialiasing', () => {
    const point = fc.tuple(fc.integer({ min: 2, max: 38 }), fc.integer({ min: 2, max: 38 }));
    forAll(
      [point, point],
      (a, b) => {
        const pixels = darkPixels(
          draw(
            { type: 'line', points: [a, b], lineWidth: 1 },
            { antialias: false },
            page(40, 40, 'bilevel'),
          ),
        );
        for (const axis of [0, 1])
          expect(new Set(pixels.map((pixel) => pixel[axis])).size).to.equal(
            Math.abs(a[axis] - b[axis]) + 1,
          );
      },
      60,
    );
  });

  it('paint a translucent line once where it bends', () => {
    const image = draw({ type: 'line', points: TRIANGLE, lineWidth: 8, color: '#00000080' });
    expect(Math.min(...image.data)).to.equal(127);
  });

  it('clip a polygon to what a larger image would show', () => {
    const point = fc.tuple(fc.integer({ min: -30, max: 60 }), fc.integer({ min: -30, max: 60 }));
    forAll(
      [fc.array(point, { minLength: 3, maxLength: 5 })],
      (points) => {
        const shape = (by) => ({
          points: points.map(([x, y]) => [x + by, y + by]),
          fill: '#888',
          lineWidth: 3,
        });
        const middle = crop(draw(shape(40), {}, page(110, 110)), {
          left: 40,
          top: 40,
          width: 30,
          height: 30,
        });
        expectSamples(draw(shape(0), {}, page(30, 30)), samplesOf(middle), 1);
      },
      30,
    );
    expect(
      areaOf(
        draw({
          points: [
            [-1e8, -1e8],
            [4e8, 0],
            [0, 4e8],
          ],
          fill: '#000',
        }),
      ),
    ).to.equal(12000);
  });

  it('fill a progress bar in proportion, and no further than its ends', () => {
    const filled = (fields) =>
      areaOf(draw({ type: 'progress', ...BOX, lineWidth: 0, ...fields })) / 20;
    expect([-5, 37, '37%', 250].map((value) => filled({ value }))).to.deep.equal([0, 37, 37, 100]);
    expect(filled({ value: 3.9, min: 3, max: 4.2 })).to.equal(75);
    expectError(() => filled({ value: 'full' }), 'PW_PARAMETER', 'shapes[0].value must be');
    expectError(() => filled({}), 'PW_PARAMETER', 'must be a progress bar');
  });

  it("take a detector's forms and fractions", () => {
    const box = draw(BOX);
    expectSame(draw({ xmin: 10, ymin: 30, xmax: 110, ymax: 50 }), box);
    expectSame(draw([30, 10, 50, 110], { boxFormat: 'yxyx' }), box);
    expectSame(draw({ left: 1 / 12, top: 0.3, width: 10 / 12, height: 0.2 }), box);
    expectSame(draw({ left: 0.5, top: 0.5, text: 'H' }), draw({ left: 60, top: 50, text: 'H' }));
    expectError(() => draw([30, 10, 50, 110]), 'PW_PARAMETER', 'boxFormat');
  });

  it('show the score only when asked', () => {
    const cat = { ...BOX, class: 'cat', confidence: 0.876 };
    expectSame(draw(cat, { showScore: true }), draw({ ...BOX, label: 'cat 88%' }));
    expectSame(draw(cat), draw({ ...BOX, label: 'cat' }));
  });

  it('place a text from an anchor', () => {
    expect(inkBounds(draw({ text: 'H', anchor: 'bottom-right' })).left).to.be.above(95);
  });

  it('warn once of a key that has no effect, and not of what detectors send', () => {
    const warningsOf = (...annotations) => drawn({ annotations }).warnings;
    const misspelt = { ...BOX, colour: 'red' };
    expect(warningsOf(misspelt, misspelt)).to.have.length(1);
    expect(warningsOf(misspelt)[0]).to.contain('"colour"');
    expect(warningsOf({ ...BOX, wrapWidth: 9 })[0]).to.contain('"wrapWidth"');
    expect(warningsOf({ ...BOX, type: 'ellipse' })[0]).to.contain('"ellipse"');
    expect(
      warningsOf({ type: 'rect', bbox: [1, 2, 3, 4], class: 'cat', score: 1, area: 12 }),
    ).to.deep.equal([]);
  });
});
