import { defineOperation } from '../../define/operation';
import { PixelwireError } from '../../errors';
import { toDirect } from '../../image/convert';
import type { PixelImage, Size } from '../../image/pixel-image';
import { boolean, number, secondImage, type Point } from '../../params';
import { angleOf, project, scaleOf, type Match } from './internal/aligning/pose';
import { backgroundParam, withBackground } from './internal/background';
import { warpOnBackground } from './internal/warp';

/** How the reference lies in the image. */
export interface Alignment {
  /** From the reference's centre to the place where the image shows that point. */
  shift: Point;
  /** In degrees, clockwise. */
  angle: number;
  scale: number;
  /** From 0 to 1. */
  match: number;
  /** The reference's corners in the image, clockwise from the top left. */
  corners: Point[];
  /** Takes `[x, y, 1]` of the reference to the image. Both count from the outer corner. */
  matrix: [number[], number[]];
}

function describeMatch({ pose, quality }: Match, { width, height }: Size): Alignment {
  // Adding 0 turns -0 into 0.
  const round = (value: number, digits = 3): number => Number(value.toFixed(digits)) + 0;
  const place = (x: number, y: number, from: Point = [0, 0]): Point => {
    const [u, v] = project(pose, x, y);
    return [round(u - from[0]), round(v - from[1])];
  };
  const { a, b, x, y } = pose;
  return {
    shift: place(width / 2, height / 2, [width / 2, height / 2]),
    angle: round(angleOf(pose)),
    scale: round(scaleOf(pose), 5),
    match: round(quality),
    corners: [place(0, 0), place(width, 0), place(width, height), place(0, height)],
    matrix: [
      [round(a, 8), round(-b, 8), round(x)],
      [round(b, 8), round(a, 8), round(y)],
    ],
  };
}

function noMatchError(
  quality: number,
  minMatch: number,
  hints: (string | false)[],
): PixelwireError {
  const best = (Math.floor(100 * quality) / 100).toFixed(2);
  const problem = `the image does not match the reference: the best match is ${best}, and minMatch is ${minMatch}`;
  const advice = ['Check that both show the same scene', ...hints.filter(Boolean)];
  return new PixelwireError('PW_INPUT', [problem, ...advice].join('. '));
}

export const align = defineOperation({
  id: 'align',
  paletteLabel: 'align / stabilize',
  summary: 'Shifts and turns the image so that it lies exactly on a reference picture.',
  help: `Use it when the camera or the object moves a little, and later nodes need everything in a fixed place: the digits of a meter, or a part to compare with \`pw-difference\`. The result has the size of the reference.

The reference is one good picture of the scene. It may also be a part cut out of such a picture. The light may change, and some of the scene may be hidden or different. At least a quarter of the reference must be in view.

If no good match is found, the node reports an error and sends nothing. A Catch node gets the frame.`,
  reports: {
    alignment:
      "`{shift, angle, scale, match, corners, matrix}`: how far the scene had moved and turned, the quality of the match from 0 to 1, and the reference's four corners in the input's pixels.",
  },
  marks({ reports }) {
    const { corners, match } = reports.alignment as Alignment;
    return [{ points: corners, label: `match ${match.toFixed(2)}` }];
  },
  params: {
    reference: secondImage({
      fromMessage: true,
      help: 'The picture that shows where everything should be, in any accepted form.',
    }),
    maxAngle: number({
      min: 0,
      max: 180,
      default: 180,
      unit: '°',
      label: 'Largest turn',
      help: 'How far the image may be turned in each direction. 0 only shifts it. A lower value is faster, and safer for an object that looks the same when it is turned.',
    }),
    allowScale: boolean({
      default: false,
      label: 'Also scale',
      help: 'Also corrects the size, from two thirds to one and a half times. Turn it on if the distance or the resolution of the camera changes.',
    }),
    minMatch: number({
      min: 0,
      max: 1,
      default: 0.5,
      label: 'Lowest match',
      help: 'A match below this is an error. The same picture gives 1, and a different scene usually gives less than 0.3.',
    }),
    background: backgroundParam,
  },
  apply(image: PixelImage, { reference, minMatch, background, ...freedom }, context) {
    const { findMatch } =
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- kept out of Node-RED's start
      require('./internal/aligning/search') as typeof import('./internal/aligning/search');
    const match = findMatch(image, reference, freedom, context.progress);
    if (!match || match.quality < minMatch) {
      throw noMatchError(match?.quality ?? 0, minMatch, [
        !freedom.allowScale && 'If its size in the picture has changed, turn on allowScale',
        freedom.maxAngle < 180 &&
          `If it is turned by more than ${freedom.maxAngle}°, raise maxAngle`,
      ]);
    }
    const { a, b, x, y } = match.pose;
    const size = { width: reference.width, height: reference.height };
    context.report('alignment', describeMatch(match, size));
    const backed = withBackground(toDirect(image), background);
    return warpOnBackground(backed, { u: [a, -b, x], v: [b, a, y], w: [0, 0, 1] }, size, context);
  },
});
