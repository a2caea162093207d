import { codecs } from '../../src/codecs/registry';
import { messageOf, throwIfAborted } from '../../src/errors';
import { recognizeFile } from '../../src/image/input';
import { describeShape } from '../../src/image/pixel-image';
import type { JobOptions } from '../../src/runner/pool';
import type { NodeDefinition } from '../runtime/definition';
import type { Frame } from './frames';
import { sampleImage, sampleVolume } from './samples';
import { isVolume, viewOf, type View } from './views';

/** A file is decoded to at most this many pixels each way. */
export const LARGEST_SIDE = 2600;

/** What a preview works on. */
export interface Scene {
  /** For the node's handler. */
  input?: unknown;
  /** The file that the frame came as. */
  file?: Buffer;
  /** Bare pixels have none, and nor has a node that takes no input. */
  view?: View;
  /** Below 1 where the input is a reduced copy of the frame. */
  scale: number;
  isSample?: boolean;
  notes: string[];
}

function takesVolume({ id }: NodeDefinition): boolean {
  return id.startsWith('volume-');
}

async function sceneOfFrame({ input, fullSize }: Frame, options: JobOptions): Promise<Scene> {
  const view = await viewOf(input, LARGEST_SIDE, options);
  const { image } = view;
  if (fullSize)
    Object.assign(view, { size: fullSize, caption: describeShape({ ...image, ...fullSize }) });
  const scale = Math.min(image.width / view.size.width, image.height / view.size.height);
  return {
    input: isVolume(input) ? input : image,
    file: recognizeFile(input),
    ...{ view, scale },
    notes: scale < 1 ? ['The frame is large, so the preview works on a reduced copy.'] : [],
  };
}

async function sampleScene(definition: NodeDefinition, options: JobOptions): Promise<Scene> {
  const input = await (takesVolume(definition) ? sampleVolume : sampleImage)(options);
  return { ...(await sceneOfFrame({ input, bytes: 0 }, options)), isSample: true };
}

/** The last frame if the node can use it, and else the sample. */
export async function sceneOf(
  definition: NodeDefinition,
  frame: Frame | undefined,
  options: JobOptions,
): Promise<Scene> {
  if (definition.ignoresInput) return { scale: 1, notes: [] };
  if (!frame || isVolume(frame.input) !== takesVolume(definition))
    return sampleScene(definition, options);
  const bytes = recognizeFile(frame.input);
  const isFile = (given: Buffer): boolean =>
    codecs.some((codec) => !codec.hasNoSignature && codec.matches(given));
  if (definition.id === 'raw' && bytes && !isFile(bytes))
    return {
      input: bytes,
      scale: 1,
      notes: [`The last frame is ${bytes.length} bytes of bare pixels.`],
    };
  try {
    return await sceneOfFrame(frame, options);
  } catch (error) {
    throwIfAborted(options.signal);
    const notes = bytes ? [`The last input cannot be shown: ${messageOf(error)}.`] : [];
    return { ...(await sampleScene(definition, options)), notes };
  }
}
