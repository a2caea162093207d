import { expect } from 'chai';
import fc from 'fast-check';
import { crop, mask, perspective } from '#engine';
import { readBoxes } from '#src/params/boxes';
import { expectError } from '../../support/errors.mjs';
import { forAll, imageOf, noiseImage } from '../../support/images.mjs';

const SIZE = { width: 200, height: 100 };
const AREA = { left: 50, top: 25, width: 100, height: 50 };

const read = (value, options) =>
  readBoxes('zones', value, SIZE, options).map(({ area, label, score }) => ({
    ...area,
    ...(label !== undefined && { label }),
    ...(score !== undefined && { score }),
  }));

describe('the reader of boxes', () => {
  const PERSON = { ...AREA, label: 'person', score: 0.75 };
  const frigateObject = { label: 'person', sub_label: null, top_score: 0.9, score: 0.75 };
  const REPLIES = {
    'tfjs-coco-ssd': [[{ bbox: [50, 25, 100, 50], class: 'person', score: 0.75 }]],
    DeepStack: [
      {
        success: true,
        predictions: [
          { confidence: 0.75, label: 'person', y_min: 25, x_min: 50, y_max: 75, x_max: 150 },
        ],
      },
    ],
    DOODS: [
      {
        id: 'door',
        detections: [
          { top: 0.25, left: 0.25, bottom: 0.75, right: 0.75, label: 'person', confidence: 75 },
        ],
      },
    ],
    "Frigate's MQTT events": [
      {
        type: 'update',
        before: { ...frigateObject, box: [0, 0, 9, 9] },
        after: { ...frigateObject, box: [50, 25, 150, 75], region: [0, 0, 200, 200] },
      },
      { boxFormat: 'xyxy' },
    ],
    "Frigate's HTTP API": [
      [{ label: 'person', box: null, data: { box: [0.25, 0.25, 0.5, 0.5], score: 0.75 } }],
      { boxFormat: 'xywh' },
    ],
    'a detector that numbers and names its classes': [
      [{ name: 'person', class: 0, confidence: 0.75, box: { x1: 50, y1: 25, x2: 150, y2: 75 } }],
    ],
  };
  for (const [name, [reply, options]] of Object.entries(REPLIES)) {
    it(`reads the reply of ${name}, as an object or as JSON text`, () => {
      expect(read(reply, options)).to.deep.equal([PERSON]);
      for (const json of [JSON.stringify(reply), Buffer.from(JSON.stringify(reply))])
        expect(read(json, options)).to.deep.equal([PERSON]);
    });
  }

  it('reads every form with named numbers', () => {
    for (const box of [
      AREA,
      { x: 50, y: 25, width: 100, height: 50 },
      { x: '50', y: '25', w: '100', h: '50' },
      { xmin: 50, ymin: 25, xmax: 150, ymax: 75 },
      { box: { xmin: 50, ymin: 25, xmax: 150, ymax: 75 } },
      { bbox: Float32Array.of(50, 25, 100, 50) },
      [
        { x: 50, y: 25 },
        { x: 150, y: 25 },
        { x: 60, y: 75 },
      ],
    ]) {
      expect(read(box)).to.deep.equal([AREA]);
      expect(read([box, box, box])).to.deep.equal([AREA, AREA, AREA]);
    }
  });

  it('reads four numbers only with boxFormat', () => {
    for (const [boxFormat, numbers] of Object.entries({
      xywh: [50, 25, 100, 50],
      xyxy: [50, 25, 150, 75],
      yxyx: [25, 50, 75, 150],
      cxcywh: [100, 50, 100, 50],
    })) {
      for (const value of [numbers, [numbers], { box: numbers }, numbers.join(', ')]) {
        expect(read(value, { boxFormat })).to.deep.equal([AREA]);
        expectError(() => read(value), 'PW_PARAMETER', 'boxFormat');
      }
      expect(read({ bbox: numbers }, { boxFormat })).to.deep.equal([AREA]);
    }
    expectError(() => read([50, 25, 10, 10], { boxFormat: 'xyxy' }), 'PW_PARAMETER', 'boxFormat');
  });

  it('tells fractions from pixels, shape by shape', () => {
    const whole = { left: 0, top: 0, width: 1, height: 1 };
    const overshooting = { left: -0.125, top: 0.5, right: 1.125, bottom: 1 };
    expect(read([overshooting, AREA])).to.deep.equal([
      { left: -25, top: 50, width: 250, height: 50 },
      AREA,
    ]);
    const everything = [{ left: 0, top: 0, ...SIZE }];
    expect(read([0.5, 0.5, 1, 1], { boxFormat: 'cxcywh' })).to.deep.equal(everything);
    expect(read(whole, { units: 'fractions' })).to.deep.equal(everything);
    expect(read({ ...whole, units: 'fractions' })).to.deep.equal(everything);
    const half = { ...whole, width: 0.5 };
    expect(read(half, { units: 'pixels' })).to.deep.equal([half]);
    expectError(() => read(AREA, { units: 'fractions' }), 'PW_PARAMETER', 'set units');

    const warnings = [];
    expect(read(whole, { warn: (text) => warnings.push(text) })).to.deep.equal([whole]);
    expect(warnings.join()).to.include('set units to fractions');
  });

  it("names the wrong item, and passes a detector's error on", () => {
    expectError(() => read([AREA, { left: 1 }]), 'PW_PARAMETER', 'zones[1] must be');
    expectError(() => read({ success: false, error: 'no image' }), 'PW_PARAMETER', 'no image');
    const zones = { detections: [], error: 'no model' };
    expectError(() => mask(noiseImage('gray8', 2, 2), { zones }), 'PW_PARAMETER', 'no model');
    for (const empty of [{ predictions: [] }, { detections: null, error: '' }])
      expect(read(empty)).to.deep.equal([]);
  });

  it('answers any value with boxes or a parameter error', () => {
    const key = fc.constantFrom(...'x y w h left top box bbox data after points label'.split(' '));
    forAll([fc.anything({ key, withTypedArray: true, withSparseArray: true })], (value) => {
      try {
        for (const box of read(value, { boxFormat: 'xywh' })) expect(box.width).to.be.at.least(0);
      } catch (error) {
        expect(error.code, error.stack).to.equal('PW_PARAMETER');
      }
    });
  });
});

describe('boxes in mask, crop and perspective', () => {
  const white = imageOf('gray8', 100, 1, Array(100).fill(255));
  const hiddenBy = (zones) => [...mask(white, { zones }).data].flatMap((v, x) => (v ? [] : x));

  it('hides every pixel that a box touches, and no more', () => {
    expect(hiddenBy({ bbox: [3.9, 0, 1.2, 1] })).to.deep.equal([3, 4, 5]);
    expect(hiddenBy({ xmin: 0.05, xmax: 0.07, ymin: 0, ymax: 1 })).to.deep.equal([5, 6]);
  });

  it('straightens the same area from corners in pixels and in fractions', () => {
    const image = noiseImage('gray8', 40, 20);
    expect(perspective(image, { corners: '0.25 0\n1 0.25\n0.75 1\n0 0.5' })).to.deep.equal(
      perspective(image, { corners: '[[10, 0], [40, 5], [30, 20], [0, 10]]' }),
    );
  });

  it('crops the same pixels from a box, from decimals and from fractions', () => {
    const image = noiseImage('rgb24', 200, 100);
    for (const params of [
      { box: [{ bbox: [50.2, 24.7, 99.9, 50.1], class: 'cat' }] },
      { box: { after: { box: [50, 25, 150, 75] } }, boxFormat: 'xyxy', width: 7, height: 7 },
      { left: 49.6, top: 25.4, width: 100.7, height: 49.5 },
      { left: 0.25, top: 0.25, width: 0.5, height: 0.5 },
    ])
      expect(crop(image, params)).to.deep.equal(crop(image, AREA));
    expectError(() => crop(image, { width: 0.5, height: 50 }), 'PW_PARAMETER', 'all four');
    expectError(() => crop(image, { box: [] }), 'PW_PARAMETER', 'pw-crop-boxes');
  });
});
