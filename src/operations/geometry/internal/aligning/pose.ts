import type { Point } from '../../../../params';

/**
 * Takes the point (p, q) of the reference to (a p − b q + x, b p + a q + y) of the image. Both count
 * from the outer corner, so a picture of half the size has exactly half the coordinates.
 */
export interface Pose {
  a: number;
  b: number;
  x: number;
  y: number;
}

/** What a pose may do beside shifting. */
export interface Freedom {
  /** In degrees. */
  maxAngle: number;
  allowScale: boolean;
}

export interface Match {
  pose: Pose;
  /** How much of the patches in view the image explains, from 0 to 1: their mean squared correlation. */
  quality: number;
  /** The share of the patches that are in view. */
  overlap: number;
}

export function project({ a, b, x, y }: Pose, p: number, q: number): Point {
  return [a * p - b * q + x, b * p + a * q + y];
}

export function angleOf({ a, b }: Pose): number {
  return (Math.atan2(b, a) * 180) / Math.PI;
}

export function scaleOf({ a, b }: Pose): number {
  return Math.hypot(a, b);
}

/** The pose that takes the point `from` to the point `to`. */
export function poseThrough(from: Point, to: Point, radians: number, scale: number): Pose {
  const [a, b] = [scale * Math.cos(radians), scale * Math.sin(radians)];
  const [x, y] = project({ a, b, x: 0, y: 0 }, ...from);
  return { a, b, x: to[0] - x, y: to[1] - y };
}

/** The same pose, for both pictures enlarged by `factor`. */
export function enlarge(pose: Pose, factor: number): Pose {
  return { ...pose, x: factor * pose.x, y: factor * pose.y };
}
