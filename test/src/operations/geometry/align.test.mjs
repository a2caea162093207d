import { expect } from 'chai';
import { align, create, crop, resample, toGray16, toGray8 } from '#engine';
import { expectError } from '../../../support/errors.mjs';
import { imageOf, noiseImage, shapeOf } from '../../../support/images.mjs';
import { paint } from '../../../support/pixels.mjs';
import { alignmentOf, cornersOf, largestDistance, moved, viewOf } from '../../../support/poses.mjs';
import { frameOf, photo } from '../../../support/scenes.mjs';

const SIZE = { width: 321, height: 240 };

describe('align', () => {
  let scene, reference;
  before(() => {
    scene = photo('coffee', 601, 480);
    reference = viewOf(scene, SIZE);
  });

  function expectFound(frame, movement, tolerance, params) {
    const found = alignmentOf(frame, { reference, ...params });
    const corners = cornersOf(SIZE).map((corner) => moved(corner, SIZE, movement));
    expect(largestDistance(found.corners, corners)).to.be.below(tolerance);
    return found;
  }

  it('leaves the reference itself as it is', () => {
    const { image, ...found } = alignmentOf(reference, { reference });
    expect(found).to.deep.include({ shift: [0, 0], angle: 0, scale: 1, match: 1 });
    expect(image).to.deep.equal(reference);
  });

  for (const movement of [
    { shift: [0.3, -0.6] },
    { shift: [-120, 70] },
    { shift: [40.5, 20], angle: 17 },
    { shift: [-30, 45], angle: -135 },
    { angle: 180 },
  ]) {
    it(`finds ${JSON.stringify(movement)} within a fifth of a pixel`, () => {
      expectFound(viewOf(scene, SIZE, movement), movement, 0.2);
    });
  }

  it('reports the movement, and takes it back', () => {
    const movement = { shift: [12, -7], angle: 8 };
    const { shift, angle, matrix, image } = expectFound(
      viewOf(scene, SIZE, movement),
      movement,
      0.2,
    );
    expect(largestDistance([shift], [movement.shift])).to.be.below(0.1);
    expect(angle).to.be.closeTo(8, 0.05);
    const mapped = matrix.map(([a, b, c]) => 30 * a + 50 * b + c);
    expect(largestDistance([mapped], [moved([30, 50], SIZE, movement)])).to.be.below(0.2);
    const middle = { left: 60, top: 50, width: 200, height: 140 };
    const [got, wanted] = [image, reference].map((each) => crop(each, middle).data);
    const error = got.reduce((sum, level, i) => sum + Math.abs(level - wanted[i]), 0);
    expect(error / got.length).to.be.below(2.5);
  });

  it('copes with other light, noise and a hidden part together', () => {
    const movement = { shift: [55, -30], angle: -21 };
    const frame = frameOf(viewOf(scene, SIZE, movement), {
      light: (level) => 20 + 130 * (level / 255) ** 1.6,
      noise: 8,
      objects: [{ left: 150, top: 60, width: 70, height: 70, level: 255 }],
    });
    expectFound(frame, movement, 0.5);
  });

  it('scales only when that is allowed, and says so', () => {
    for (const scale of [0.7, 1.45]) {
      const movement = { shift: [20, 10], angle: 30, scale };
      const frame = viewOf(scene, SIZE, movement);
      expectFound(frame, movement, 0.3, { allowScale: true });
      expectError(() => align(frame, { reference }), 'PW_INPUT', 'turn on allowScale');
    }
    const larger = resample(reference, { width: 963 });
    expect(alignmentOf(larger, { reference, allowScale: true }).scale).to.be.closeTo(3, 0.005);
  });

  it('keeps within the largest turn', () => {
    const slight = viewOf(scene, SIZE, { shift: [9, 4], angle: 0.4 });
    expect(alignmentOf(slight, { reference, maxAngle: 0 }).angle).to.equal(0);
    const turned = viewOf(scene, SIZE, { angle: 60 });
    expectError(() => align(turned, { reference, maxAngle: 20 }), 'PW_INPUT', 'raise maxAngle');
  });

  it('finds a part of the scene, whatever the types, and gives its size', () => {
    const part = toGray8(crop(scene, { left: 330, top: 250, width: 110, height: 90 }));
    const { corners, image } = alignmentOf(toGray16(scene), { reference: part });
    expect(largestDistance([corners[0]], [[330, 250]])).to.be.below(0.1);
    expect(shapeOf(image)).to.equal('110×90 gray16');
  });

  it('takes the smallest movement that fits a symmetrical object', () => {
    const bar = (left) => {
      const isInside = (x, y) => x >= left && x < left + 60 && y >= 45 && y < 75;
      return imageOf(
        'gray8',
        160,
        120,
        paint(160, 120, (x, y) => (isInside(x, y) ? 200 : 30)),
      );
    };
    const { shift, angle } = alignmentOf(bar(63), { reference: bar(50) });
    expect(largestDistance([shift], [[13, 0]])).to.be.below(0.1);
    expect(angle).to.be.closeTo(0, 0.1);
  });

  it('refuses a reference so thin that the search would not end', () => {
    const thin = noiseImage('gray8', 8000, 16);
    expectError(() => align(thin, { reference: thin }), 'PW_LIMIT', 'too thin');
  });

  it('fails clearly on another scene, noise or a blank frame', () => {
    const blank = create(undefined, SIZE);
    for (const frame of [photo('chelsea', 321, 240), noiseImage('gray8', 321, 240), blank])
      expectError(() => align(frame, { reference }), 'PW_INPUT', 'does not match the reference');
    expectError(() => align(reference, { reference: blank }), 'PW_PARAMETER', 'a plain picture');
    expectError(
      () => align(noiseImage('gray8', 9, 40), { reference }),
      'PW_INPUT',
      'at least 16×16',
    );
  });
});
