import { throwIfAborted } from '../../src/errors';
import type { PixelImage } from '../../src/image/pixel-image';
import { volumeFrame } from '../../src/operations/volume/volume-frame';
import { frameError, volumeStack } from '../../src/operations/volume/volume-stack';
import { boolean, choice, integer } from '../../src/params';
import type { JobOptions } from '../../src/runner/pool';
import { run } from '../../src/runner/run';
import { defineNode, type Emission, type Outcome } from '../runtime/definition';
import { topicOf } from '../runtime/properties';
import { checkVolumeFits } from './memory-limits';
import { RecentFrames } from './recent-frames';
import { readPart, Sequences } from './sequences';

async function grayCopyOf(input: unknown, options: JobOptions): Promise<PixelImage> {
  const { type, width, height, data } = await run(volumeFrame.id, input, {}, options);
  // After a reset, a frame that was under way must not enter the cleared state.
  throwIfAborted(options.signal);
  return { type, width, height, data };
}

async function grayCopiesOf(inputs: unknown[], options: JobOptions): Promise<PixelImage[]> {
  const frames: PixelImage[] = [];
  for (const [index, input] of inputs.entries()) {
    const frame = await grayCopyOf(input, options).catch((error) => {
      throw frameError(error, index);
    });
    checkVolumeFits(frame, inputs.length);
    frames.push(frame);
  }
  return frames;
}

async function outcomeOf(
  collected: PixelImage[] | number,
  options: JobOptions,
  set?: Emission['set'],
): Promise<Outcome> {
  if (typeof collected === 'number')
    return { send: [], status: `holding ${collected} frame${collected === 1 ? '' : 's'}` };
  return { send: [{ value: await run(volumeStack.id, collected, {}, options), set }] };
}

export const stackNode = defineNode({
  id: volumeStack.id,
  summary: volumeStack.summary,
  help: `An array of images becomes a volume at once. A sequence with \`msg.parts\` becomes a volume when its last message has arrived. Neither needs a setting.

Single frames are collected for each \`msg.topic\`, oldest first, until there are \`depth\` of them. A frame of another size starts that stack again. \`msg.reset\` forgets all frames.

\`pw-volume-filter\` filters the volume, and \`pw-volume-slice\` makes images from it. For example, the median over several frames shows the background without the things that move.`,
  takes: 'An image, or an array of images.',
  gives: 'A volume: `{type: "volume", width, height, depth, maxSample, data}`.',
  oneAtATime: true,
  panes: 'none',
  params: {
    depth: integer({
      min: 1,
      max: 10000,
      default: 5,
      slider: [2, 30],
      unit: 'frames',
      label: 'Frames',
      help: 'The number of single frames in a volume. Arrays and sequences are used whole, whatever this says.',
    }),
    mode: choice(['sliding', 'batch'], {
      default: 'sliding',
      help: '`sliding` sends a volume of the latest frames for each new frame. `batch` uses each frame only once.',
    }),
    ignoreParts: boolean({
      default: false,
      advanced: true,
      help: 'Treats the messages of a sequence as single frames.',
    }),
  },
  start(node) {
    const warn = (text: string): void => node.warn(text);
    const [recent, sequences] = [new RecentFrames(warn), new Sequences(warn)];
    return {
      async handle({ msg, input, params: { depth, mode, ignoreParts }, options }) {
        if (Array.isArray(input)) return outcomeOf(await grayCopiesOf(input, options), options);
        const part = msg.parts && !ignoreParts ? readPart(msg.parts) : undefined;
        const frame = await grayCopyOf(input, options);
        if (!part) {
          const collected = recent.add(topicOf(msg), frame, depth, mode === 'sliding');
          return outcomeOf(collected, options, { parts: undefined });
        }
        // The volume takes the sequence's place in an outer one, as after a Join node.
        return outcomeOf(sequences.add(part, frame), options, { parts: Object(msg.parts).parts });
      },
      reset() {
        recent.clear();
        sequences.clear();
      },
    };
  },
});
