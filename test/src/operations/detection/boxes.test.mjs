import { expect } from 'chai';
import { boxes, createImage, crop, cropBoxes, tensor } from '#engine';
import { expectError } from '../../../support/errors.mjs';
import { noiseImage } from '../../../support/images.mjs';

const box = (left, top, width, height, rest) => ({ left, top, width, height, ...rest });

describe('boxes', () => {
  const image = createImage({ type: 'gray8', width: 400, height: 200 });
  const convert = (one, params) => boxes(image, { annotations: [one], ...params });
  const kept = (annotations, params) =>
    boxes(image, { annotations: annotations.map((each, id) => ({ ...each, id })), ...params }).map(
      ({ id }) => id,
    );

  it('writes our form, cut off at the edges', () => {
    expect(
      convert({ bbox: [-10, 20.5, 50, 300], class: 'cat', score: 0.5, area: 9 }),
    ).to.deep.equal([box(0, 20.5, 40, 179.5, { label: 'cat', score: 0.5 })]);
    expect(convert(box(500, 0, 10, 10))).to.deep.equal([]);
  });

  it('maps from a smaller copy, a crop, and a smaller copy of a crop', () => {
    const seen = box(10, 20, 30, 10);
    const fromCrop = box(100, 50, 200, 100);
    for (const [params, expected] of [
      [{ fromWidth: 100, fromHeight: 100 }, box(40, 40, 120, 20)],
      [{ fromWidth: 100 }, box(40, 80, 120, 40)],
      [{ fromCrop }, box(110, 70, 30, 10)],
      [{ fromCrop, fromHeight: 50 }, box(120, 90, 60, 20)],
    ])
      expect(convert(seen, params)).to.deep.equal([expected]);
    expect(convert(box(0.5, 0.5, 0.5, 0.5), { fromCrop })).to.deep.equal([box(200, 100, 100, 50)]);
  });

  it("undoes tensor's letterbox, in pixels and in fractions", () => {
    for (const [width, height] of [
      [64, 64],
      [101, 37],
    ]) {
      const { scale, offset } = tensor(image, { width, height });
      const bbox = [
        40 * scale[0] + offset[0],
        60 * scale[1] + offset[1],
        80 * scale[0],
        20 * scale[1],
      ];
      const params = { fromWidth: width, fromHeight: height, fromFit: 'letterbox' };
      for (const numbers of [bbox, bbox.map((v, i) => v / (i % 2 ? height : width))])
        expect(convert({ bbox: numbers }, params)).to.deep.equal([box(40, 60, 80, 20)]);
    }
    expectError(
      () => convert(box(1, 1, 2, 2), { fromFit: 'letterbox' }),
      'PW_PARAMETER',
      'fromWidth',
    );
  });

  it('filters by score, label and size', () => {
    const found = [
      box(0, 0, 10, 10, { label: 'Person', score: 0.9 }),
      box(0, 0, 100, 100, { label: 'traffic light', confidence: 40 }),
      box(0, 0, 20, 20, { label: 'car', score: 0.5 }),
    ];
    expect(kept(found, { minScore: 0.5 })).to.deep.equal([0, 2]);
    expect(kept(found, { labels: 'person, Traffic light' })).to.deep.equal([0, 1]);
    expect(kept(found, { ignoreLabels: ['person'] })).to.deep.equal([1, 2]);
    expect(kept(found, { minArea: 101, maxArea: 0.1 })).to.deep.equal([2]);
  });

  it('filters by the centre, the bottom or any part in a zone', () => {
    const found = [
      box(110, 110, 20, 20),
      box(110, 20, 20, 90),
      box(0, 140, 105, 5),
      box(0, 0, 100, 200),
    ];
    const square = box(100, 100, 100, 100);
    const corners = [
      [0.25, 0.5],
      [0.5, 0.5],
      [0.5, 1],
      [0.25, 1],
    ];
    for (const zones of [square, corners]) {
      expect(kept(found, { zones })).to.deep.equal([0]);
      expect(kept(found, { zones, zoneTest: 'bottom' })).to.deep.equal([0, 1]);
      expect(kept(found, { zones, zoneTest: 'any' })).to.deep.equal([0, 1, 2]);
    }
  });

  it('keeps the best of overlapping boxes', () => {
    // Neighbours share 80 of 120 pixels, and the first and third 60 of 140.
    const found = [
      box(0, 0, 10, 10, { label: 'car', score: 0.7 }),
      box(2, 0, 10, 10, { label: 'car', score: 0.8 }),
      box(4, 0, 10, 10, { label: 'truck', score: 0.9 }),
    ];
    expect(kept(found, { maxOverlap: 0.7 })).to.deep.equal([0, 1, 2]);
    expect(kept(found, { maxOverlap: 0.6 })).to.deep.equal([1, 2]);
    expect(kept(found, { maxOverlap: 0.6, acrossLabels: true })).to.deep.equal([0, 2]);
  });
});

describe('cropBoxes', () => {
  const image = noiseImage('rgb24', 100, 80, { alpha: true });

  it('adds a margin in pixels or as a fraction, and stays inside the image', () => {
    const annotations = [box(20, 20, 40, 20), box(90, -5, 20, 20)];
    for (const [margin, expected] of [
      [3, [box(17, 17, 46, 26), box(87, 0, 13, 18)]],
      [0.1, [box(16, 18, 48, 24), box(88, 0, 12, 17)]],
    ]) {
      expect(cropBoxes(image, { annotations, margin })).to.deep.equal(
        expected.map((area, i) => ({ image: crop(image, area), box: annotations[i], crop: area })),
      );
    }
  });

  it('warns of a box outside the image, and refuses too many', () => {
    const warnings = [];
    const onWarning = (text) => warnings.push(text);
    expect(cropBoxes(image, { annotations: box(200, 0, 5, 5) }, { onWarning })).to.deep.equal([]);
    expect(warnings.join()).to.include('outside the image');
    const annotations = Array(501).fill(box(2, 2, 5, 5));
    expectError(() => cropBoxes(image, { annotations }), 'PW_LIMIT', 'pw-boxes');
  });
});
