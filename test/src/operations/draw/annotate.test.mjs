import { expect } from 'chai';
import fc from 'fast-check';
import { annotate, copyImage, create, crop, getSample } from '#engine';
import { areaOf, coverageOf } from '#src/operations/draw/internal/outline';
import { fillInTime } from '#src/operations/draw/internal/timestamps';
import { expectError } from '../../../support/errors.mjs';
import { alphaOf, anyImage, forAll, samplesOf } from '../../../support/images.mjs';
import { direct, expectSamples, sum } from '../filters/rules.mjs';

const black = (width = 120, height = 80) =>
  create(undefined, { width, height, imageKind: 'gray8', color: '#000' });
const draw = (annotations, params, image = black()) =>
  annotate(image, { annotations, lineColor: '#fff', ...params });
const write = (text, params) => annotate(black(), { text, fontSize: 30, ...params });
const inkOf = (image) => sum(samplesOf(image)) / 255;
const BOX = { left: 10, top: 30, width: 40, height: 20 };

describe('annotate', () => {
  it('leaves the pixels alone when there is nothing to draw', () => {
    forAll([anyImage()], (image) => expectSamples(annotate(image), direct(image).samples), 20);
  });

  it('draws on any image without changing the input', () => {
    forAll(
      [anyImage()],
      (image) => {
        const before = copyImage(image);
        const shapes = { left: 0, top: 0, width: 1, height: 1, color: '#f00' };
        const result = annotate(image, { shapes, text: 'é', left: 2 });
        expect(samplesOf(result).slice(0, 3)).to.deep.equal([direct(image).max, 0, 0]);
        expect(alphaOf(result)?.[0]).to.equal(image.alpha && direct(image).max);
        expect(image).to.deep.equal(before);
      },
      40,
    );
  });

  it('draws the line of a box just inside it, once', () => {
    const isIn = (x, y, inset) =>
      x >= 10 + inset && x < 50 - inset && y >= 30 + inset && y < 50 - inset;
    const expected = samplesOf(black()).map((_, i) => {
      const [x, y] = [i % 120, Math.floor(i / 120)];
      return isIn(x, y, 0) && !isIn(x, y, 3) ? 128 : 0;
    });
    expectSamples(draw([BOX], { lineWidth: 3, lineColor: '#ffffff80' }), expected);
  });

  it("takes detectors' boxes and circles as its own", () => {
    const box = draw([{ ...BOX, label: 'cat' }]);
    expect(draw([{ type: 'rect', bbox: [10, 30, 40, 20], label: 'cat' }])).to.deep.equal(box);
    expect(draw([{ x: 10, y: 30, w: 40, h: 20, className: 'cat' }])).to.deep.equal(box);
    const circle = draw([{ center: [30, 40], radius: 10 }]);
    expect(draw([{ type: 'circle', bbox: [10, 30, 40, 20] }])).to.deep.equal(circle);
    expect(draw([{ type: 'circle', x: 30, y: 40, r: 10 }])).to.deep.equal(circle);
  });

  it('gives a ring and a disc their true areas', () => {
    const circle = [{ center: [60.3, 40.1], radius: 30 }];
    expect(inkOf(draw(circle, { lineWidth: 4 }))).to.be.closeTo(Math.PI * (30 ** 2 - 26 ** 2), 3);
    expect(inkOf(draw(circle, { lineWidth: 99 }))).to.be.closeTo(Math.PI * 30 ** 2, 3);
  });

  it('clips to what a larger image would show', () => {
    const place = fc.integer({ min: -45, max: 45 });
    forAll(
      [place, place],
      (left, top) => {
        const items = (shift) => [
          { left: left + shift, top: top + shift, width: 30, height: 25 },
          { center: [left + shift, top + shift], radius: 17 },
          { left: left + shift, top: top + shift, text: 'Åg\nW' },
        ];
        const style = { fontSize: 20, lineWidth: 2 };
        const whole = draw(items(70), style, black(200, 200));
        const middle = crop(whole, { left: 70, top: 70, width: 40, height: 40 });
        expectSamples(draw(items(0), style, black(40, 40)), samplesOf(middle), 1);
      },
      30,
    );
  });

  it('puts a label above its box, or inside at the top of the image, and none for a box outside', () => {
    expect(getSample(draw([{ ...BOX, label: 'a' }]), 11, 20)).to.equal(255);
    expect(getSample(draw([{ ...BOX, top: -5, label: 'a' }]), 13, 1)).to.equal(255);
    expect(inkOf(draw([{ ...BOX, left: 500, label: 'a' }]))).to.equal(0);
  });

  it('keeps the colour of a label while its score changes', () => {
    const colorOf = (label) =>
      samplesOf(
        crop(annotate(black(), { shapes: { ...BOX, label } }), { ...BOX, width: 1, height: 1 }),
      );
    expect(colorOf('cat 87%'))
      .to.deep.equal(colorOf('cat 91%'))
      .and.not.deep.equal(colorOf('dog 87%'));
  });

  it('writes antialiased text, with a glyph of its own for each accented letter', () => {
    expect(new Set(samplesOf(write('So'))).size).to.be.above(30);
    const letters = [...'eéèêëęěEÉßøłőțếΩЖ°€漢'];
    expect(new Set(letters.map((letter) => write(letter).data.toString('hex'))).size).to.equal(
      letters.length,
    );
    expect(write('e\u0301')).to.deep.equal(write('é'));
  });

  it('sets the text at its anchor', () => {
    const image = write('8', { anchor: 'bottom-right' });
    expect(inkOf(crop(image, { left: 80, top: 35, width: 40, height: 45 })))
      .to.equal(inkOf(image))
      .and.be.above(50);
  });

  it('fills in the date and time of a zone', () => {
    const timestamp = Date.UTC(2031, 11, 31, 15, 4, 5, 60);
    expect(fillInTime('{date} {time}.{milliseconds} {x}', timestamp, 'Asia/Tokyo')).to.equal(
      '2032-01-01 00:04:05.060 {x}',
    );
    expect(write('{time}', { timestamp, timeZone: 'UTC' })).to.deep.equal(write('15:04:05'));
    expectError(
      () => write('{time}', { timeZone: 'Mars/Base' }),
      'PW_PARAMETER',
      'timeZone must be',
    );
  });

  it('cuts a huge text short, and clips huge shapes', () => {
    expect(write('W'.repeat(5e6))).to.deep.equal(write('W'.repeat(20)));
    const vast = [
      { center: [0, 0], radius: 4e8 },
      { left: -1e8, top: -1e8, width: 1e9, height: 1e9 },
    ];
    expect(inkOf(draw(vast))).to.equal(0);
  });

  it('refuses too many annotations, and too much work', () => {
    expectError(() => draw(Array(10001).fill(BOX)), 'PW_PARAMETER', 'up to 10000');
    const giants = Array(9000).fill({ left: -900, top: -500, text: '@', fontSize: 1000 });
    expectError(() => draw(giants), 'PW_LIMIT', 'fewer or smaller');
  });

  it('names the item that is wrong', () => {
    expectError(
      () => draw([BOX, { bbox: [1, 2, NaN, 4] }]),
      'PW_PARAMETER',
      'annotations[1] must be a box',
    );
    expectError(() => draw([null]), 'PW_PARAMETER', 'annotations[0] must be a box');
    expectError(
      () => draw([{ ...BOX, fontSize: 1e6 }]),
      'PW_PARAMETER',
      'annotations[0].fontSize must be',
    );
  });
});

describe("an outline's coverage", () => {
  it('adds up to the area of any triangle', () => {
    const coordinate = fc.integer({ min: -80, max: 80 }).map((n) => n / 8);
    const point = fc.tuple(coordinate, coordinate);
    forAll([point, point, point], (a, b, c) => {
      const area = Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2;
      expect(sum(coverageOf([[a, b, c]], areaOf([[a, b, c]])))).to.be.closeTo(area, 1e-6);
    });
  });
});
