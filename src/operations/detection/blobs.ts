import { defineOperation } from '../../define/operation';
import { parameterError, PixelwireError } from '../../errors';
import { toGray } from '../../image/convert';
import { countSamples } from '../../image/count-samples';
import { maxSample, samplesOf, type PixelImage } from '../../image/pixel-image';
import {
  boolean,
  choice,
  integer,
  number,
  type ParamValues,
  type Point,
  type Rectangle,
} from '../../params';
import { otsuThreshold } from '../color/internal/otsu';
import { areasOf, momentsOf, type Moments } from './internal/moments';
import { perimeterOf } from './internal/perimeter';
import { findRuns, type Foreground } from './internal/runs';

export interface Blob extends Rectangle {
  /** The number of its pixels. */
  area: number;
  /** The mean of its pixels' coordinates. */
  center: Point;
  /** The length of its outer contour. */
  perimeter: number;
  /** Of its long axis, in degrees clockwise from horizontal. */
  angle: number;
}

/** The main thread rebuilds every blob in one go, and again for each extra wire. */
const MAX_BLOBS = 100_000;
/**
 * Otsu's method splits an empty scene too, through its noise. The halves of one bell curve are 2.7 of
 * their own deviations apart, so a split must be either clearer than that, or wide.
 */
const LEAST_SEPARATION = 4;
const LEAST_CONTRAST = 1 / 8;

const AREA = { min: 0, unit: 'px²', slider: [0, 5000] } as const;

const params = {
  polarity: choice(['bright', 'dark'], {
    default: 'bright',
    label: 'Find',
    choiceLabels: { bright: 'bright objects', dark: 'dark objects' },
    help: 'Whether the objects are brighter or darker than the background.',
  }),
  threshold: integer({
    min: 0,
    max: 65535,
    optional: true,
    placeholder: 'automatic',
    slider: [0, 255],
    help: "Pixels at or above this level are bright, and the others are dark. It goes up to 255, or to 65535 for a 16-bit image. If it is empty, the node finds a level for each image with Otsu's method.",
  }),
  minArea: number({
    ...AREA,
    default: 0,
    label: 'Smallest area',
    help: 'Blobs with fewer pixels are left out. Raise it to ignore dust and noise. A number below 1 is a fraction of the image.',
  }),
  maxArea: number({
    ...AREA,
    optional: true,
    placeholder: 'any',
    label: 'Largest area',
    help: 'Blobs with more pixels are left out. A number below 1 is a fraction of the image.',
  }),
  ignoreEdge: boolean({
    default: false,
    label: 'Skip at edge',
    help: 'Leaves out blobs that touch the edge of the image, since a part of them may be missing.',
  }),
  sortBy: choice(['area', 'left', 'top'], {
    default: 'area',
    advanced: true,
    choiceLabels: { area: 'largest first', left: 'left to right', top: 'top to bottom' },
    help: 'The order of the list.',
  }),
  connectivity: choice(['8', '4'], {
    default: '8',
    advanced: true,
    label: 'Neighbours',
    help: 'With `8`, pixels that touch at a corner belong to one blob. With `4`, they must share a side.',
  }),
};

type Params = ParamValues<typeof params>;

const ORDERS: Record<Params['sortBy'], (a: Moments, b: Moments) => number> = {
  area: (a, b) => b.area - a.area,
  left: (a, b) => a.left - b.left,
  top: (a, b) => a.top - b.top,
};

function spreadOf(
  counts: Uint32Array,
  from: number,
  to: number,
): { mean: number; variance: number } {
  let [count, sum, squares] = [0, 0, 0];
  for (let level = from; level < to; level++) {
    count += counts[level];
    sum += counts[level] * level;
    squares += counts[level] * level * level;
  }
  return { mean: sum / count, variance: Math.max(squares / count - (sum / count) ** 2, 0) };
}

/** The middle gray, where the image has no two kinds of pixels. */
function automaticThreshold(gray: PixelImage): number {
  const [counts] = countSamples(gray);
  const level = otsuThreshold(counts);
  if (level === undefined) return counts.length / 2;
  const [dark, bright] = [spreadOf(counts, 0, level), spreadOf(counts, level, counts.length)];
  const contrast = bright.mean - dark.mean;
  // Rounding alone makes a level uncertain by about one.
  const deviation = Math.sqrt((dark.variance + bright.variance) / 2 + 1);
  const isSplit =
    contrast > LEAST_SEPARATION * deviation || contrast > LEAST_CONTRAST * counts.length;
  return isSplit ? level : counts.length / 2;
}

/** Undefined if no level is foreground. */
function foregroundOf(image: PixelImage, { polarity, threshold }: Params): Foreground | undefined {
  const isMask = image.type === 'bilevel' && threshold === undefined;
  const gray = isMask ? image : toGray({ ...image, alpha: undefined });
  const max = maxSample(gray);
  const level = threshold ?? (isMask ? 1 : automaticThreshold(gray));
  if (level > max)
    throw parameterError(
      'threshold',
      `a whole number from 0 to ${max} for this ${image.type} image`,
      level,
    );
  const [lowest, highest] = polarity === 'bright' ? [level, max] : [0, level - 1];
  const { width, height } = gray;
  return highest < lowest
    ? undefined
    : { samples: samplesOf(gray), width, height, lowest, highest };
}

export const blobs = defineOperation({
  id: 'blobs',
  summary: 'Finds, counts and measures separate bright or dark objects, such as parts on a belt.',
  help: `A blob is a group of bright pixels that touch each other, or of dark pixels if you choose that. Objects that touch count as one. Colour is converted to gray first, and alpha is ignored. If the light is uneven, put \`pw-threshold\` with the method \`adaptive\` before this node.

The number of blobs is \`msg.analysis.blobs.length\`. \`pw-annotate\`, \`pw-mask\` and \`pw-crop-boxes\` take the list as their boxes.

\`area\` is the number of pixels. \`center\` is \`[x, y]\`, the mean position of these pixels. \`perimeter\` is the length of the outer contour. \`angle\` is the direction of the long axis, in degrees clockwise from horizontal, between −90 and 90.`,
  paletteLabel: 'blobs: count parts',
  gives: 'A list of `{left, top, width, height, area, center, perimeter, angle}`.',
  analysis: true,
  starters: { minArea: 50 },
  previewsAtFullSize: true,
  marks: ({ result }) => (result as Blob[]).map((blob) => ({ ...blob, label: `${blob.area}` })),
  params,
  needs: () => ({ isLumaEnough: true }),
  apply(image: PixelImage, params): Blob[] {
    const { width, height } = image;
    const [minArea, maxArea] = [params.minArea, params.maxArea ?? Infinity].map((area) =>
      area < 1 ? area * width * height : area,
    );
    if (maxArea < minArea)
      throw parameterError('maxArea', `at least minArea (${params.minArea})`, params.maxArea);
    const foreground = foregroundOf(image, params);
    if (!foreground) return [];
    const joinsDiagonals = params.connectivity === '8';
    const runs = findRuns(foreground, joinsDiagonals);
    const isWanted = areasOf(runs).map((area) => Number(area >= minArea && area <= maxArea));
    const count = isWanted.reduce((sum, each) => sum + each, 0);
    if (count > MAX_BLOBS) {
      throw new PixelwireError(
        'PW_LIMIT',
        `the list can hold at most ${MAX_BLOBS} blobs, got ${count}; raise minArea, or blur the image first`,
      );
    }
    const isClear = ({ left, top, right, bottom }: Moments): boolean =>
      left > 0 && top > 0 && right < width && bottom < height;
    return momentsOf(runs, isWanted)
      .filter((blob) => !params.ignoreEdge || isClear(blob))
      .sort(ORDERS[params.sortBy])
      .map(({ left, top, right, bottom, area, center, angle, firstX }) => ({
        left,
        top,
        width: right - left,
        height: bottom - top,
        area,
        center,
        perimeter: perimeterOf(foreground, firstX, top, joinsDiagonals),
        angle,
      }));
  },
});
