import { expect } from 'chai';
import fc from 'fast-check';
import { zoneMask } from '#src/operations/draw/internal/zones';
import { forAll } from '../../../support/images.mjs';

const SIZE = { width: 14, height: 11 };
const centers = Array.from({ length: 154 }, (_, i) => [(i % 14) + 0.5, Math.floor(i / 14) + 0.5]);

/** The winding number, from the angles that the edges span as seen from the point. */
function isInside(polygon, [x, y]) {
  const turn = polygon.reduce((total, from, i) => {
    const [[ax, ay], [bx, by]] = [from, polygon[(i + 1) % polygon.length]].map(([u, v]) => [
      u - x,
      v - y,
    ]);
    return total + Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
  }, 0);
  return Math.abs(turn) > Math.PI;
}

describe('zones', () => {
  it('cover the pixels whose centres a polygon winds around', () => {
    // The irrational parts keep the centres off the edges.
    const coordinate = (part) => fc.integer({ min: -10, max: 25 }).map((n) => n + part);
    const corner = fc.tuple(coordinate(Math.SQRT2 / 7), coordinate(Math.PI / 11));
    forAll([fc.array(corner, { minLength: 3, maxLength: 8 })], (polygon) =>
      expect([...zoneMask([polygon], SIZE)]).to.deep.equal(
        centers.map((at) => Number(isInside(polygon, at))),
      ),
    );
  });

  it('cover a rectangle at any scale', () => {
    const mask = zoneMask([{ left: 20, top: 4, width: 30, height: 8 }], SIZE, [0.1, 0.5]);
    expect([...mask]).to.deep.equal(
      centers.map(([x, y]) => Number(x > 2 && x < 5 && y > 2 && y < 6)),
    );
  });

  it('leave no gap between polygons that share an edge', () => {
    const halves = [
      [
        [0, 0],
        [9, 9],
        [0, 9],
      ],
      [
        [0, 0],
        [9, 0],
        [9, 9],
      ],
    ];
    expect(zoneMask(halves, { width: 9, height: 9 })).to.deep.equal(new Uint8Array(81).fill(1));
  });

  it('take coordinates far outside the grid', () => {
    const vast = [
      [-1e9, -1e9],
      [1e9, -1e9],
      [0, 1e9],
    ];
    const away = { left: 1e9, top: -1e9, width: 1e9, height: 1e9 };
    expect([...zoneMask([vast], SIZE)]).not.to.include(0);
    expect([...zoneMask([away], SIZE)]).not.to.include(1);
  });
});
