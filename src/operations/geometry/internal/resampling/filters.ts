export interface Filter {
  /** The weight is 0 beyond this distance. */
  radius: number;
  weight(x: number): number;
}

function symmetric(radius: number, weight: (distance: number) => number): Filter {
  return { radius, weight: (x) => (Math.abs(x) < radius ? weight(Math.abs(x)) : 0) };
}

function sinc(a: number): number {
  return a === 0 ? 1 : Math.sin(Math.PI * a) / (Math.PI * a);
}

export const FILTERS = {
  box: { radius: 0.5, weight: (x) => (x > -0.5 && x <= 0.5 ? 1 : 0) },
  triangle: symmetric(1, (a) => 1 - a),
  hermite: symmetric(1, (a) => (2 * a - 3) * a * a + 1),
  bell: symmetric(1.5, (a) => (a < 0.5 ? 0.75 - a * a : (a - 1.5) ** 2 / 2)),
  'b-spline': symmetric(2, (a) => (a < 1 ? (a / 2 - 1) * a * a + 2 / 3 : (2 - a) ** 3 / 6)),
  lanczos3: symmetric(3, (a) => sinc(a) * sinc(a / 3)),
  // Mitchell and Netravali's cubic with B = C = 1/3.
  mitchell: symmetric(2, (a) =>
    a < 1 ? ((21 * a - 36) * a * a + 16) / 18 : (((36 - 7 * a) * a - 60) * a + 32) / 18,
  ),
} satisfies Record<string, Filter>;

export type FilterName = keyof typeof FILTERS;

export const FILTER_NAMES = Object.keys(FILTERS) as FilterName[];
