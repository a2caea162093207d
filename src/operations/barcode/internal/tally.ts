// Decides which sightings to believe. Filters can turn a damaged linear code into another one with
// a valid check digit, and similar filters may even agree on it. Such a text shows on few scan
// lines, or beside the true one, so lines are counted and rivals are weighed.
import type { Point } from '../../../params';
import { isLinear } from './formats';
import type { Sighting } from './scan';

/** A linear code needs this many scan lines, over all passes. */
const LEAST_LINES = 12;
/** With this many, further retries are not worth their time. */
const AMPLE_LINES = 40;
/** A linear code needs this many times the lines of all other texts at its place. */
const LEAD_OVER_RIVALS = 4;

// A linear code's corners enclose only the lines that were read, so its bars may reach further.
// These are in lengths of the code.
const RIVAL_REACH = 0.15;
const SAME_CODE_REACH = 0.6;

interface Candidate {
  sightings: Sighting[];
  /** The numbers of the passes that saw it. 0 is the untouched picture. */
  passes: Set<number>;
}

function centerOf({ points }: Sighting): Point {
  const mean = (axis: number): number => points.reduce((sum, point) => sum + point[axis], 0) / 4;
  return [mean(0), mean(1)];
}

function holdsCenterOf(outer: Sighting, inner: Sighting, reach: number): boolean {
  const [[x0, y0], [x1, y1], , [x3, y3]] = outer.points;
  const length = Math.hypot(x1 - x0, y1 - y0) || 1;
  const [ux, uy] = [(x1 - x0) / length, (y1 - y0) / length];
  const [[ox, oy], [ix, iy]] = [centerOf(outer), centerOf(inner)];
  const along = Math.abs((ix - ox) * ux + (iy - oy) * uy);
  const across = Math.abs((iy - oy) * ux - (ix - ox) * uy);
  const slack = isLinear(outer.format) ? reach * length : 0;
  return along <= length / 2 && across <= Math.hypot(x3 - x0, y3 - y0) / 2 + slack;
}

function isAt({ sightings }: Candidate, other: Sighting, reach: number): boolean {
  return sightings.some(
    (own) => holdsCenterOf(own, other, reach) || holdsCenterOf(other, own, reach),
  );
}

const textOf = ({ sightings }: Candidate): string => sightings[0].text;
const isOfBars = ({ sightings }: Candidate): boolean => isLinear(sightings[0].format);
const linesOf = ({ sightings }: Candidate): number =>
  sightings.reduce((sum, { lines }) => sum + lines, 0);

export class Tally {
  private readonly candidates: Candidate[];
  private pass = 0;

  /** `first` is what the untouched picture gave. */
  constructor(first: Sighting[]) {
    this.candidates = first.map((sighting) => ({ sightings: [sighting], passes: new Set([0]) }));
  }

  /** Adds the sightings of one more pass. */
  add(sightings: Sighting[]): void {
    this.pass++;
    for (const sighting of sightings) {
      const known = this.candidateFor(sighting);
      known?.sightings.push(sighting);
      known?.passes.add(this.pass);
      if (!known) this.candidates.push({ sightings: [sighting], passes: new Set([this.pass]) });
    }
  }

  /** Whether it is clear enough to be real, yet no other pass has seen it. */
  wantsSecondLook(sighting: Sighting): boolean {
    const isClear = !isLinear(sighting.format) || sighting.lines >= AMPLE_LINES / 2;
    return isClear && this.candidateFor(sighting)?.passes.size === 1;
  }

  /** The number of codes that no further retry is likely to change. */
  get settled(): number {
    return this.candidates.filter((candidate) => {
      const isFirst = candidate.passes.has(0);
      if (!isOfBars(candidate)) return isFirst || this.isConfirmed(candidate);
      if (candidate.passes.size === 1 && isFirst) return linesOf(candidate) >= LEAST_LINES;
      return this.isConfirmed(candidate) && (isFirst || linesOf(candidate) >= AMPLE_LINES);
    }).length;
  }

  /** What the untouched picture gave, unless the retries outvote it, and what they confirm. */
  get codes(): Sighting[] {
    return this.candidates
      .filter((candidate) =>
        candidate.passes.has(0) ? !this.isOutvoted(candidate) : this.isConfirmed(candidate),
      )
      .map(({ sightings }) => sightings.reduce((a, b) => (b.lines > a.lines ? b : a)));
  }

  private candidateFor(sighting: Sighting): Candidate | undefined {
    const alike = this.candidates.filter((each) => textOf(each) === sighting.text);
    return (
      alike.find((each) => isAt(each, sighting, 0)) ??
      alike.find((each) => isAt(each, sighting, SAME_CODE_REACH))
    );
  }

  private rivalsOf(candidate: Candidate): Candidate[] {
    return this.candidates.filter(
      (other) =>
        isOfBars(other) &&
        textOf(other) !== textOf(candidate) &&
        other.sightings.some((sighting) => isAt(candidate, sighting, RIVAL_REACH)),
    );
  }

  private isConfirmed(candidate: Candidate): boolean {
    if (candidate.passes.size < 2) return false;
    if (!isOfBars(candidate)) return true;
    const against = this.rivalsOf(candidate).reduce((sum, rival) => sum + linesOf(rival), 0);
    return linesOf(candidate) >= Math.max(LEAST_LINES, LEAD_OVER_RIVALS * against);
  }

  private isOutvoted(candidate: Candidate): boolean {
    const isWeak = isOfBars(candidate) && candidate.sightings[0].lines < LEAST_LINES;
    return isWeak && this.rivalsOf(candidate).some((rival) => this.isConfirmed(rival));
  }
}
