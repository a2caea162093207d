import type { Runs } from './runs';

/** The extent and the raw moments of a component. Positions count from its first pixel, to stay exact. */
export class Moments {
  left: number;
  right: number;
  bottom: number;
  area = 0;
  private sumX = 0;
  private sumY = 0;
  private sumXX = 0;
  private sumXY = 0;
  private sumYY = 0;

  constructor(
    readonly firstX: number,
    readonly top: number,
  ) {
    this.left = this.right = firstX;
    this.bottom = top;
  }

  get center(): [x: number, y: number] {
    return [this.firstX + this.sumX / this.area, this.top + this.sumY / this.area];
  }

  /** Of the long axis, in degrees clockwise from horizontal: above −90, and up to 90. */
  get angle(): number {
    const { area, sumX, sumY } = this;
    const across = area * this.sumXX - sumX * sumX;
    const down = area * this.sumYY - sumY * sumY;
    const mixed = area * this.sumXY - sumX * sumY;
    return (Math.atan2(2 * mixed + 0, across - down) * 90) / Math.PI;
  }

  addRun(from: number, to: number, row: number): void {
    const count = to - from;
    const x = (from + to - 1) / 2 - this.firstX;
    const y = row - this.top;
    this.left = Math.min(this.left, from);
    this.right = Math.max(this.right, to);
    this.bottom = row + 1;
    this.area += count;
    this.sumX += count * x;
    this.sumY += count * y;
    this.sumXX += count * x * x + (count * (count * count - 1)) / 12;
    this.sumXY += count * x * y;
    this.sumYY += count * y * y;
  }
}

export function areasOf({ edges, components, componentCount }: Runs): Uint32Array {
  const areas = new Uint32Array(componentCount);
  for (let run = 0; run < components.length; run++)
    areas[components[run]] += edges[2 * run + 1] - edges[2 * run];
  return areas;
}

/** Of each component that has a 1 in `isWanted`, in reading order. */
export function momentsOf(
  { rowStarts, edges, components }: Runs,
  isWanted: Uint32Array,
): Moments[] {
  const all: Moments[] = [];
  const places = new Int32Array(isWanted.length).fill(-1);
  for (let y = 0; y + 1 < rowStarts.length; y++) {
    for (let run = rowStarts[y]; run < rowStarts[y + 1]; run++) {
      const component = components[run];
      if (!isWanted[component]) continue;
      if (places[component] < 0) places[component] = all.push(new Moments(edges[2 * run], y)) - 1;
      all[places[component]].addRun(edges[2 * run], edges[2 * run + 1], y);
    }
  }
  return all;
}
