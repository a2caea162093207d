import { expect } from 'chai';
import { crop, mirror, pad, perspective, rotate90Left } from '#engine';
import { expectError } from '../../../support/errors.mjs';
import { expectSimdEqualsPlain, imageOf, noiseImage, samplesOf } from '../../../support/images.mjs';
import { itKeepsTheContract } from '../../../support/operation-contract.mjs';
import { expectClose, paint } from '../../../support/pixels.mjs';

const box = (left, top, right, bottom) => [
  [left, top],
  [right, top],
  [right, bottom],
  [left, bottom],
];
const IMAGE = noiseImage('rgb24', 12, 9);

describe('perspective', () => {
  itKeepsTheContract(perspective, ({ width, height }) => ({
    corners: [
      [-1, 0.3],
      [width, 0],
      [width + 2, height + 1],
      [0, height],
    ],
  }));

  it('crops an upright rectangle, and pads one that reaches outside', () => {
    expect(perspective(IMAGE, { corners: box(2, 1, 9, 9) })).to.deep.equal(
      crop(IMAGE, { left: 2, top: 1, width: 7, height: 8 }),
    );
    const background = '#0f0';
    expect(perspective(IMAGE, { corners: box(-3, 0, 12, 11), background })).to.deep.equal(
      pad(IMAGE, { left: 3, bottom: 2, background }),
    );
  });

  it('gives the same pixels with SIMD where a tile shows too much and is halved', () => {
    const image = noiseImage('rgb24', 1300, 900);
    const inside = [
      [3, 0],
      [1300, 9],
      [1250, 900],
      [0, 880],
    ];
    const outside = [
      [-300, 40],
      [700, -1e4],
      [1600, 950],
      [500, 3000],
    ];
    for (const corners of [inside, outside])
      expectSimdEqualsPlain(() => perspective(image, { corners, width: 151, height: 97 }));
  });

  it('turns or mirrors the result by the order of the corners', () => {
    const [a, b, c, d] = box(0, 0, 12, 9);
    expect(perspective(IMAGE, { corners: [b, c, d, a] })).to.deep.equal(rotate90Left(IMAGE));
    expect(perspective(IMAGE, { corners: [b, a, d, c] })).to.deep.equal(mirror(IMAGE));
  });

  it('shows at its centre the point where the diagonals cross', () => {
    // Red and green tell the position of each pixel's centre, times 100.
    const ramp = imageOf(
      'rgb48',
      60,
      60,
      paint(60, 60, (x, y) => [100 * x + 50, 100 * y + 50, 0]),
    );
    const corners = [
      [20, 10],
      [40, 10],
      [60, 50],
      [0, 50],
    ];
    expectClose(samplesOf(perspective(ramp, { corners, width: 1, height: 1 })), [3000, 2000, 0], 0);
  });

  it('lets no background into corners that lie inside the image', () => {
    const white = imageOf('gray8', 2, 2, Array(4).fill(255));
    expect(samplesOf(perspective(white, { corners: box(0, 0, 2, 2), width: 9 }))).to.deep.equal(
      Array(81).fill(255),
    );
  });

  it('takes the size from the longer sides, or in proportion to one that is given', () => {
    const corners = [
      [3, 0],
      [7, 0],
      [10, 4],
      [0, 4],
    ];
    const sizeFor = (params) => {
      const { width, height } = perspective(IMAGE, { corners, ...params });
      return [width, height];
    };
    expect([{}, { width: 20 }, { height: 1 }, { width: 3, height: 30 }].map(sizeFor)).to.deep.equal(
      [
        [10, 5],
        [20, 10],
        [2, 1],
        [3, 30],
      ],
    );
  });

  it('refuses a corner that is flat but for the last bit', () => {
    const corners = [
      [0, -1e9],
      [1, 0],
      [0, 1e-320],
      [-1, 0],
    ];
    expectError(
      () => perspective(IMAGE, { corners, width: 9, height: 9 }),
      'PW_PARAMETER',
      'convex',
    );
  });

  it('refuses corners that cross, dent or coincide, and an absurd size', () => {
    const [a, b, c, d] = box(0, 0, 8, 8);
    for (const corners of [
      [a, b, d, c],
      [a, b, [1, 1], d],
      [a, a, a, a],
      [a, [4, 0], b, c],
    ])
      expectError(
        () => perspective(IMAGE, { corners }),
        'PW_PARAMETER',
        'corners must be a convex',
      );
    expectError(() => perspective(IMAGE, { corners: box(0, 0, 1e9, 1e9) }), 'PW_LIMIT');
  });
});
