// Finds the reference in the image: many rough poses on small copies, then the best on ever larger ones.
import { PixelwireError } from '../../../../errors';
import type { PixelImage, Size } from '../../../../image/pixel-image';
import { resample } from '../../resample';
import { choosePatches } from './patches';
import { angleOf, enlarge, project, scaleOf, type Freedom, type Match, type Pose } from './pose';
import { lumaOf, pyramidOf } from './pyramid';
import { refine, type Level } from './refine';
import { findEdges, votePoses } from './voting';

const SHORTEST_SIDE = 16;
/** The search starts where the smaller picture has at most this many pixels, and the larger one that many. */
const COARSE_PIXELS = { smaller: 16000, larger: 600000 };
/** A larger copy adds more noise than precision. */
const FINEST_PIXELS = 1e6;
/** How many poses go on from the votes, and from the smallest copies. */
const CANDIDATES = { voted: 16, refined: 4 };
const ROUGH = { steps: 8, precision: 0.1 };
const EXACT = { steps: 20, precision: 0.005 };
/** Refining bridges half of the 8 % between two of these. The nearest to 1 come first. */
const SCALES = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5].map((step) => 1.08 ** step);
const LARGEST_SCALE = 1.7;
/** No other scale is tried after a match of this quality. */
const SURE_QUALITY = 0.85;
/** A few patches at the border match almost anywhere. */
const LEAST_OVERLAP = 0.25;
/** A copy that keeps less of the quality than this shows mostly noise or blur. */
const LEAST_KEPT_QUALITY = 0.75;
/** In degrees. */
const ANGLE_SLACK = 1;
/** The quality that a half turn, or a shift by the whole picture, must gain over no movement. */
const COST_OF_MOVING = 0.02;

type Progress = (fraction: number) => void;

const areaOf = ({ width, height }: Size): number => width * height;
const shorterSide = ({ width, height }: Size): number => Math.min(width, height);

function halvingsFor(a: Size, b: Size): number {
  const [smaller, larger] = [areaOf(a), areaOf(b)].sort((p, q) => p - q);
  const excess = Math.max(smaller / COARSE_PIXELS.smaller, larger / COARSE_PIXELS.larger);
  const possible = Math.floor(Math.log2(Math.min(shorterSide(a), shorterSide(b)) / SHORTEST_SIDE));
  return Math.max(Math.min(Math.ceil(Math.log2(excess) / 2), possible), 0);
}

/** Of poses that fit about equally well, as with a regular pattern, the one that moves least wins. */
function rankOf({ pose, quality, overlap }: Match, { image, reference }: Level): number {
  const [x, y] = project(pose, reference.width / 2, reference.height / 2);
  const shift = Math.hypot(x / image.width - 0.5, y / image.height - 0.5);
  return quality * overlap ** 0.1 - COST_OF_MOVING * (Math.abs(angleOf(pose)) / 180 + shift);
}

/** The poses that are allowed after refining, the best first. */
function bestOf(poses: Pose[], level: Level, freedom: Freedom, effort: typeof ROUGH): Match[] {
  const inView = Math.min(areaOf(level.image) / areaOf(level.reference), 1);
  return poses
    .map((pose) => refine(level, pose, freedom, effort))
    .filter(
      ({ pose, overlap }) =>
        overlap >= LEAST_OVERLAP * inView &&
        Math.abs(angleOf(pose)) <= freedom.maxAngle + ANGLE_SLACK &&
        Math.abs(Math.log(scaleOf(pose))) <= Math.log(LARGEST_SCALE),
    )
    .sort((p, q) => rankOf(q, level) - rankOf(p, level));
}

function search(
  gray: PixelImage,
  grayReference: PixelImage,
  freedom: Freedom,
  progress: Progress,
): Match | undefined {
  const coarsest = halvingsFor(gray, grayReference);
  const [images, references] = [gray, grayReference].map((each) => pyramidOf(each, coarsest));
  const levelAt = (index: number): Level => ({
    image: images[index],
    reference: references[index],
    patches: choosePatches(references[index]),
  });
  // The smallest copies make different scenes look alike, so the match is judged on the next ones.
  const judged = Math.max(coarsest - 1, 0);
  const [coarse, judging] = [levelAt(coarsest), levelAt(judged)];
  if (judging.patches.length === 0) {
    throw new PixelwireError(
      'PW_PARAMETER',
      'reference must show some edges or texture to align with, got a plain picture',
    );
  }

  const [edges, referenceEdges] = [images[coarsest], references[coarsest]].map(findEdges);
  let best: Match | undefined;
  for (const [i, scale] of (freedom.allowScale ? SCALES : [1]).entries()) {
    progress(i / SCALES.length);
    const voted = votePoses(edges, referenceEdges, { ...freedom, scale, count: CANDIDATES.voted });
    const unmoved = i === 0 ? [{ a: 1, b: 0, x: 0, y: 0 }] : [];
    const poses = bestOf([...unmoved, ...voted], coarse, freedom, ROUGH)
      .slice(0, CANDIDATES.refined)
      .map(({ pose }) => enlarge(pose, 2 ** (coarsest - judged)));
    const [match] = bestOf(poses, judging, freedom, ROUGH);
    if (match && (!best || rankOf(match, judging) > rankOf(best, judging))) best = match;
    if (best && best.quality >= SURE_QUALITY) break;
  }
  if (!best) return undefined;

  best = refine(judging, best.pose, freedom, EXACT);
  let [index, finest] = [judged, best];
  for (; index > 0 && areaOf(references[index - 1]) <= FINEST_PIXELS; index--) {
    const finer = refine(levelAt(index - 1), enlarge(finest.pose, 2), freedom, EXACT);
    if (!(finer.quality > LEAST_KEPT_QUALITY * best.quality)) break;
    finest = finer;
  }
  return { ...best, pose: enlarge(finest.pose, 2 ** index) };
}

function checkSize(name: string, { width, height }: Size, code: 'PW_INPUT' | 'PW_PARAMETER'): void {
  if (Math.min(width, height) >= SHORTEST_SIDE) return;
  throw new PixelwireError(
    code,
    `${name} must be at least ${SHORTEST_SIDE}×${SHORTEST_SIDE} pixels to be aligned, got ${width}×${height}`,
  );
}

/** The best match, however poor it is. There is none if no pose keeps enough of the reference in view. */
export function findMatch(
  image: PixelImage,
  reference: PixelImage,
  freedom: Freedom,
  progress: Progress,
): Match | undefined {
  checkSize('the image', image, 'PW_INPUT');
  checkSize('reference', reference, 'PW_PARAMETER');
  const [gray, grayReference] = [lumaOf(image), lumaOf(reference)];
  const asItIs = (): Match | undefined => search(gray, grayReference, freedom, progress);

  // An image of the reference's shape is probably the same view at another resolution.
  const factor = image.width / reference.width;
  const isSameShape = Math.abs(image.height / factor - reference.height) < 0.5;
  if (!freedom.allowScale || factor === 1 || !isSameShape) return asItIs();
  const { width, height } = reference;
  const found = search(resample(gray, { width, height }), grayReference, freedom, progress);
  if (!found) return asItIs();
  const { a, b, x, y } = found.pose;
  const scaled = { ...found, pose: { a: factor * a, b: factor * b, x: factor * x, y: factor * y } };
  const other = found.quality < SURE_QUALITY ? asItIs() : undefined;
  return other && other.quality > found.quality ? other : scaled;
}
