// Views of a scene after a known movement.
import { align } from '#engine';

/** Where the point (x, y) of an unmoved view of this size lies after the movement. */
export function moved([x, y], { width, height }, { shift = [0, 0], angle = 0, scale = 1 }) {
  const [cos, sin] = [Math.cos, Math.sin].map((f) => scale * f((angle * Math.PI) / 180));
  const [p, q] = [x - width / 2, y - height / 2];
  return [width / 2 + shift[0] + cos * p - sin * q, height / 2 + shift[1] + sin * p + cos * q];
}

/** The middle of an `rgb24` scene, by bilinear sampling. Beyond the scene, its edge repeats. */
export function viewOf(scene, size, { shift = [0, 0], angle = 0, scale = 1 } = {}) {
  const { width, height } = size;
  const [cos, sin] = [Math.cos, Math.sin].map((f) => f((angle * Math.PI) / 180) / scale);
  const within = (value, side) => Math.min(Math.max(value + side / 2 - 0.5, 0), side - 1.001);
  const data = Buffer.alloc(3 * width * height);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const p = (pixel % width) + 0.5 - width / 2 - shift[0];
    const q = Math.floor(pixel / width) + 0.5 - height / 2 - shift[1];
    const u = within(cos * p + sin * q, scene.width);
    const v = within(cos * q - sin * p, scene.height);
    const along = (i) => scene.data[i] + (u % 1) * (scene.data[i + 3] - scene.data[i]);
    for (let c = 0, i = 3 * ((v | 0) * scene.width + (u | 0)); c < 3; c++, i++)
      data[3 * pixel + c] = Math.round(
        along(i) + (v % 1) * (along(i + 3 * scene.width) - along(i)),
      );
  }
  return { type: 'rgb24', width, height, data };
}

export const cornersOf = ({ width, height }) => [
  [0, 0],
  [width, 0],
  [width, height],
  [0, height],
];

/** The largest distance between points of the same index. */
export const largestDistance = (a, b) =>
  Math.max(...a.map(([x, y], i) => Math.hypot(x - b[i][0], y - b[i][1])));

/** What `align` reports, with its result as `image`. */
export function alignmentOf(input, params) {
  let alignment;
  const image = align(input, params, { onReport: (_, value) => (alignment = value) });
  return { ...alignment, image };
}
