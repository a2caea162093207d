import { throwIfAborted } from '../../src/errors';
import { MotionDetector, motionParams } from '../../src/operations/camera/internal/motion/detector';
import type { MotionFrame } from '../../src/operations/camera/motion-frame';
import { inline } from '../../src/runner/inline';
import { run } from '../../src/runner/run';
import { defineNode } from '../runtime/definition';
import { topicOf } from '../runtime/properties';
import { TopicStates } from '../runtime/topic-states';

export const motionNode = defineNode({
  id: 'motion',
  summary: 'Tells frames in which something moves from still ones.',
  help: `It compares the luma of a reduced frame with a running background, one for each \`msg.topic\`, and ignores noise and a change of overall brightness. The first frame, and one of a new size, counts as still. \`msg.reset\` forgets the backgrounds.

To draw the boxes, give \`pw-annotate\` its annotations from \`msg.motion.boxes\`.`,
  gives: 'The frame, untouched.',
  reports: {
    motion:
      "`{moving, fraction, boxes}`: whether anything moves, the share of the watched area that does, and a `{left, top, width, height}` around each object in the input's pixels.",
  },
  outputLabels: ['moving', 'still'],
  passesOn: true,
  oneAtATime: true,
  panes: 'before',
  params: motionParams,
  start() {
    const detectors = new TopicStates<MotionDetector>({
      bytesOf: ({ allocatedBytes }) => allocatedBytes,
    });
    return {
      async handle({ msg, input, params, options }) {
        const { image, size } = await run<MotionFrame>(
          'motion-frame',
          input,
          { detail: params.detail },
          options,
        );
        const motion = await inline(() => {
          throwIfAborted(options.signal);
          const detector = detectors.get(topicOf(msg)) ?? new MotionDetector();
          const found = detector.detectReduced(image, size, params);
          detectors.set(topicOf(msg), detector);
          return found;
        });
        return {
          send: [{ set: { motion }, port: motion.moving ? 0 : 1 }],
          status: `${size.width}×${size.height} · ${motion.moving ? 'moving' : 'still'}`,
        };
      },
      reset: () => detectors.clear(),
    };
  },
});
