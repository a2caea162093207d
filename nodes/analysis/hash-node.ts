import { PixelwireError, throwIfAborted, toPixelwireError } from '../../src/errors';
import { hash, type Hash } from '../../src/operations/analysis/hash';
import { hashDistance, readHash } from '../../src/operations/analysis/internal/perceptual-hash';
import { boolean, integer, secondImage } from '../../src/params';
import type { JobOptions } from '../../src/runner/pool';
import { run } from '../../src/runner/run';
import { defineNode } from '../runtime/definition';
import { topicOf } from '../runtime/properties';
import { TopicStates } from '../runtime/topic-states';

/** From a hash, this node's result or an image. */
async function hashOfOther(other: unknown, options: JobOptions): Promise<string> {
  try {
    return (
      readHash(Object(other).hash ?? other) ?? (await run<Hash>('hash', other, {}, options)).hash
    );
  } catch (error) {
    const { code, message } = toPixelwireError(error, 'PW_INPUT');
    if (code !== 'PW_INPUT') throw new PixelwireError(code, `other: ${message}`);
    throw new PixelwireError(
      'PW_PARAMETER',
      `other must be a hash of 16 hexadecimal digits or an image: ${message}`,
    );
  }
}

export const hashNode = defineNode({
  id: hash.id,
  summary: hash.summary,
  help: `The fingerprint is a perceptual hash of 64 bits. It stays nearly the same when a picture is resized, compressed or made brighter. The distance is the number of bits that differ. It is 0 to about 6 for the same picture, and about 30 for unrelated pictures.

Without \`other\`, each frame is compared with the last frame of its \`msg.topic\` that was not a repeat. A slow change therefore adds up until a frame counts as new. \`msg.reset\` forgets these frames.

The hash describes the whole picture, so a small object may not change it. To notice small movements, use \`pw-motion\`.`,
  paletteLabel: 'hash: drop repeats',
  gives:
    '`{hash, distance, repeated}`. `hash` is 16 hexadecimal digits. `distance` runs from 0 to 64, and is `null` for the first frame. `repeated` is true if the distance is at most `maxDistance`.',
  defaultOutput: 'analysis.hash',
  oneAtATime: true,
  params: {
    dropRepeats: boolean({
      default: false,
      help: 'Sends nothing for a frame that is a repeat. The status counts these frames.',
    }),
    maxDistance: integer({
      min: 0,
      max: 64,
      default: 4,
      unit: 'bits',
      slider: [0, 20],
      label: 'Repeat up to',
      help: 'A frame with this distance or less is a repeat. Higher values treat more frames as repeats.',
    }),
    other: secondImage({
      optional: true,
      fromMessage: true,
      label: 'Compare with',
      placeholder: 'the frame before',
      help: 'A hash or an image to compare with. If there is none, the node compares with the frame before.',
    }),
  },
  start() {
    const lastHashes = new TopicStates<string>({ bytesOf: ({ length }) => length });
    let dropped = 0;
    return {
      async handle({ msg, input, params: { other, maxDistance, dropRepeats }, options }) {
        const { hash } = await run<Hash>('hash', input, {}, options);
        const topic = topicOf(msg);
        const compared = other ? await hashOfOther(other, options) : lastHashes.get(topic);
        throwIfAborted(options.signal);
        const distance = compared ? hashDistance(hash, compared) : null;
        const repeated = distance !== null && distance <= maxDistance;
        if (!repeated) lastHashes.set(topic, hash);
        const isDropped = repeated && dropRepeats;
        if (isDropped) dropped++;
        const verdict = distance === null ? 'first frame' : `distance ${distance}`;
        return {
          send: isDropped ? [] : [{ value: { hash, distance, repeated } }],
          status: dropRepeats ? `${verdict} · ${dropped} repeated` : verdict,
        };
      },
      reset() {
        lastHashes.clear();
        dropped = 0;
      },
    };
  },
});
