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
/** Below this, a second search is worth its time. */
const DOUBTFUL_QUALITY = 0.6;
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

function betterOf(a: Match | undefined, b: Match | undefined, level: Level): Match | undefined {
  return !a || (b && rankOf(b, level) > rankOf(a, level)) ? b : a;
}

/** The poses that are allowed after refining, the best first. */
function bestOf(poses: Pose[], level: Level, freedom: Freedom): Match[] {
  const inView = Math.min(areaOf(level.image) / areaOf(level.reference), 1);
  return poses
    .map((pose) => refine(level, pose, freedom, ROUGH))
    .filter(
      ({ pose, overlap }) =>
        overlap >= LEAST_OVERLAP * inView &&
        Math.abs(angleOf(pose)) <= freedom.maxAngle + ANGLE_SLACK &&
        Math.abs(Math.log(scaleOf(pose))) <= Math.log(LARGEST_SCALE),
    )
    .sort((p, q) => rankOf(q, level) - rankOf(p, level));
}

/** Copies of both pictures: first the full size, then each half as large as the one before. */
interface Pyramids {
  images: PixelImage[];
  references: PixelImage[];
}

function levelOf({ images, references }: Pyramids, index: number): Level {
  const [image, reference] = [images[index], references[index]];
  return { index, image, reference, patches: choosePatches(reference) };
}

/** Votes on the `coarse` copies for each scale, and gives the pose that fits the `judging` ones best. */
function findRoughly(
  { coarse, judging, scales }: { coarse: Level; judging: Level; scales: number[] },
  freedom: Freedom,
  progress: Progress,
): Match | undefined {
  const [edges, referenceEdges] = [coarse.image, coarse.reference].map(findEdges);
  let best: Match | undefined;
  for (const [i, scale] of scales.entries()) {
    progress(i / scales.length);
    const voted = votePoses(edges, referenceEdges, { ...freedom, scale, count: CANDIDATES.voted });
    const unmoved = i === 0 ? [{ a: 1, b: 0, x: 0, y: 0 }] : [];
    const poses = bestOf([...unmoved, ...voted], coarse, freedom)
      .slice(0, CANDIDATES.refined)
      .map(({ pose }) => enlarge(pose, 2 ** (coarse.index - judging.index)));
    best = betterOf(best, bestOf(poses, judging, freedom)[0], judging);
    if (best && best.quality >= SURE_QUALITY) break;
  }
  return best;
}

/** Refines the pose on ever larger copies, and gives it in the pixels of the full size. */
function findExactly(pyramids: Pyramids, judging: Level, rough: Pose, freedom: Freedom): Match {
  const match = refine(judging, rough, freedom, EXACT);
  let [{ index }, { pose }] = [judging, match];
  for (; index > 0 && areaOf(pyramids.references[index - 1]) <= FINEST_PIXELS; index--) {
    const finer = refine(levelOf(pyramids, index - 1), enlarge(pose, 2), freedom, EXACT);
    if (!(finer.quality > LEAST_KEPT_QUALITY * match.quality)) break;
    pose = finer.pose;
  }
  return { ...match, pose: enlarge(pose, 2 ** index) };
}

function search(
  gray: PixelImage,
  grayReference: PixelImage,
  freedom: Freedom,
  progress: Progress,
): Match | undefined {
  const halvings = halvingsFor(gray, grayReference);
  const [images, references] = [gray, grayReference].map((each) => pyramidOf(each, halvings));
  const pyramids = { images, references };
  const coarse = levelOf(pyramids, halvings);
  // The smallest copies make different scenes look alike, so the match is judged on the next ones.
  const judging = halvings > 0 ? levelOf(pyramids, halvings - 1) : coarse;
  if (judging.patches.length === 0) {
    throw new PixelwireError(
      'PW_PARAMETER',
      'reference must show some edges or texture to align with, got a plain picture',
    );
  }
  const scales = freedom.allowScale ? SCALES : [1];
  let best = findRoughly({ coarse, judging, scales }, freedom, progress);
  // Fine detail, such as text, is lost in the smallest copies. Voting on the next ones is much slower.
  if (halvings > 0 && (best?.quality ?? 0) < DOUBTFUL_QUALITY) {
    const second = findRoughly({ coarse: judging, judging, scales: [1] }, freedom, progress);
    best = betterOf(best, second, judging);
  }
  return best && findExactly(pyramids, judging, best.pose, freedom);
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
