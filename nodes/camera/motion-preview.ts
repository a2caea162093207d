// The dialog of pw-motion repeats the deployed node's last comparison, with the dialog's settings.
import { toRgb } from '../../src/image/convert';
import type { PixelImage } from '../../src/image/pixel-image';
import {
  MotionDetector,
  reductionOf,
  type motionParams,
} from '../../src/operations/camera/internal/motion/detector';
import type { MotionFrame } from '../../src/operations/camera/motion-frame';
import type { ParamValues } from '../../src/params';
import type { JobOptions } from '../../src/runner/pool';
import { run } from '../../src/runner/run';
import type { PreviewContext } from '../preview/dialog/work';
import { recallState, rememberState } from '../preview/last-frames';
import type { Outcome } from '../runtime/definition';

export type MotionParams = ParamValues<typeof motionParams>;

interface Comparison extends MotionFrame {
  background: PixelImage;
}

const MOVING_COLOR = [255, 40, 40];
const IGNORED_COLOR = [60, 140, 255];

export function rememberComparison(nodeId: string, frame: MotionFrame, levels: Float32Array): void {
  const { width, height } = frame.image;
  const data = Buffer.from(new Uint8ClampedArray(levels).buffer);
  const comparison: Comparison = { ...frame, background: { type: 'gray8', width, height, data } };
  rememberState(nodeId, comparison);
}

export async function previewMotion(
  preview: PreviewContext,
  params: MotionParams,
  options: JobOptions,
): Promise<Outcome> {
  preview.followFrames();
  const last = recallState(preview.nodeId) as Comparison | undefined;
  if (!last) {
    preview.note(
      'Deploy the node and send it frames. This preview then shows what counts as moving.',
    );
    return { send: [{ set: { 'frames compared': 0 } }] };
  }
  const reduction = reductionOf(last.size, params.detail);
  if (reduction.width > last.image.width) preview.note('More detail shows here after you deploy.');
  const [background, frame] = await Promise.all(
    [last.background, last.image].map((image) => run('resample', image, reduction, options)),
  );
  const picture = toRgb({ ...frame, alpha: undefined });
  const detector = new MotionDetector();
  detector.detectReduced(background, last.size, params);
  const motion = detector.detectReduced(frame, last.size, params, {
    warn: options.onWarning,
    onCells(changed, moving) {
      changed.forEach((isChanged, cell) => isChanged && picture.data.set(IGNORED_COLOR, 3 * cell));
      for (const { cells } of moving)
        for (const cell of cells) picture.data.set(MOVING_COLOR, 3 * cell);
    },
  });
  preview.note(
    'Red counts as moving. Blue has changed but is ignored, for example because it is too small.',
  );
  return { send: [{ value: picture, set: { motion } }] };
}
