import { throwIfAborted } from '../../src/errors';
import {
  MotionDetector,
  motionParams,
  type Motion,
} from '../../src/operations/camera/internal/motion/detector';
import type { MotionFrame } from '../../src/operations/camera/motion-frame';
import { inline } from '../../src/runner/inline';
import { run } from '../../src/runner/run';
import type { PreviewWork } from '../preview/dialog/work';
import { defineNode } from '../runtime/definition';
import { topicOf } from '../runtime/properties';
import { TopicStates } from '../runtime/topic-states';
import { previewMotion, rememberComparison, type MotionParams } from './motion-preview';

export const motionNode = defineNode({
  id: 'motion',
  summary: 'Sends frames with movement to the first output, and still frames to the second.',
  help: `The node learns the background of each \`msg.topic\`, and compares the brightness of each frame with it. It ignores noise and changes of the overall light. The first frame counts as still, and so does a frame with a new size. \`msg.reset\` forgets the backgrounds.

While frames arrive, this node's dialog shows what counts as moving with the settings that you try there.

To draw the boxes, give \`pw-annotate\` its annotations from \`msg.motion.boxes\`.`,
  gives: 'The frame, unchanged.',
  reports: {
    motion:
      '`{moving, fraction, boxes}`. `moving` is true if anything moves. `fraction` is the part of the watched area that moves, from 0 to 1. `boxes` has a `{left, top, width, height}` for each object, in the pixels of the input.',
  },
  outputLabels: ['moving', 'still'],
  passesOn: true,
  previewsAtFullSize: true,
  marks: ({ reports }) => (reports.motion as Motion | undefined)?.boxes ?? [],
  params: motionParams,
  start(node) {
    const detectors = new TopicStates<MotionDetector>({
      bytesOf: ({ allocatedBytes }) => allocatedBytes,
    });
    let lastTurn: Promise<unknown> = Promise.resolve();
    return {
      async handle({ msg, input, params, options, preview }: PreviewWork<MotionParams>) {
        if (preview) return previewMotion(preview, params, options);
        const reducing = run<MotionFrame>(
          'motion-frame',
          input,
          { detail: params.detail },
          options,
        );
        const compare = ({ image, size }: MotionFrame): Motion => {
          throwIfAborted(options.signal);
          const detector = detectors.get(topicOf(msg)) ?? new MotionDetector();
          const found = detector.detectReduced(image, size, params, {
            warn: options.onWarning,
            onBackground: (levels) => rememberComparison(node.id, { image, size }, levels),
          });
          detectors.set(topicOf(msg), detector);
          return found;
        };
        // Frames are decoded side by side, but each must be compared after the one before it.
        const comparing = Promise.allSettled([lastTurn, reducing]).then(async () => {
          const frame = await reducing;
          return inline(() => compare(frame));
        });
        lastTurn = comparing;
        const [motion, { size }] = [await comparing, await reducing];
        return {
          send: [{ set: { motion }, port: motion.moving ? 0 : 1 }],
          status: `${size.width}×${size.height} · ${motion.moving ? 'moving' : 'still'}`,
        };
      },
      reset: () => detectors.clear(),
    };
  },
});
