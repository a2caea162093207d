// Chooses what a dialog's preview works on: the node's last frame, or else a sample.
import { messageOf, PixelwireError, throwIfAborted } from '../../../src/errors';
import { isPixelImage, recognizeFile } from '../../../src/image/input';
import { describeShape } from '../../../src/image/pixel-image';
import type { JobOptions } from '../../../src/runner/pool';
import { run } from '../../../src/runner/run';
import { isBarePixels } from '../../camera/raw-formats';
import type { NodeDefinition } from '../../runtime/definition';
import type { Frame } from '../last-frames';
import { isVolume, viewOf, type View } from '../views';
import { sampleImage, sampleVolume } from './samples';

/** A file is decoded to at most this many pixels each way. */
export const LARGEST_SIDE = 2600;
const MOST_ENLARGED_PIXELS = 64e6;

export interface PreviewInput {
  /** For the node's handler. */
  value?: unknown;
  /** The file that the frame came as. */
  file?: Buffer;
  /** Bare pixels have none, and nor has a node that takes no input. */
  view?: View;
  /** Below 1 where `value` is a reduced copy of the frame. */
  scale: number;
  isSample?: boolean;
  /** Tells the user where the preview differs from the flow. Later steps add to it. */
  notes: string[];
}

function takesVolume({ id }: NodeDefinition): boolean {
  return id.startsWith('volume-');
}

/** Other input, such as an Inject node's timestamp, is not worth a note. */
function mayBeImage(input: unknown): boolean {
  try {
    return isPixelImage(input) || recognizeFile(input) !== undefined;
  } catch {
    // It is a file that was damaged on its way.
    return true;
  }
}

async function fromFrame(
  { input, fullSize }: Pick<Frame, 'input' | 'fullSize'>,
  options: JobOptions,
): Promise<PreviewInput> {
  const view = await viewOf(input, LARGEST_SIDE, options);
  const { image } = view;
  if (fullSize) {
    view.size = fullSize;
    view.caption = describeShape({ ...image, ...fullSize });
  }
  const scale = Math.min(image.width / view.size.width, image.height / view.size.height);
  const notes = scale < 1 ? ['The frame is large, so the preview works on a reduced copy.'] : [];
  return { value: isVolume(input) ? input : image, file: recognizeFile(input), view, scale, notes };
}

/** The copy, enlarged again, for a node whose parameters cannot be scaled. */
async function atFullSize(input: PreviewInput, options: JobOptions): Promise<PreviewInput> {
  if (input.scale === 1 || !input.view) return input;
  const { width, height } = input.view.size;
  if (width * height > MOST_ENLARGED_PIXELS)
    throw new PixelwireError(
      'PW_LIMIT',
      `a ${width}×${height} frame is too large for this preview`,
    );
  const value = await run('scale-replication', input.value, { width, height }, options);
  return { ...input, value, scale: 1 };
}

async function fromSample(definition: NodeDefinition, options: JobOptions): Promise<PreviewInput> {
  const input = await (takesVolume(definition) ? sampleVolume : sampleImage)(options);
  return { ...(await fromFrame({ input }, options)), isSample: true };
}

export async function chooseInput(
  definition: NodeDefinition,
  frame: Frame | undefined,
  options: JobOptions,
): Promise<PreviewInput> {
  if (definition.ignoresInput) return { scale: 1, notes: [] };
  if (definition.sampleInput !== undefined)
    return {
      value: frame ? frame.input : definition.sampleInput,
      scale: 1,
      isSample: !frame,
      notes: [],
    };
  if (!frame || isVolume(frame.input) !== takesVolume(definition))
    return fromSample(definition, options);
  if (definition.id === 'raw' && isBarePixels(frame.input)) {
    const size = Buffer.isBuffer(frame.input) ? `${frame.input.length} bytes of ` : '';
    return { value: frame.input, scale: 1, notes: [`The last frame is ${size}bare pixels.`] };
  }
  try {
    const input = await fromFrame(frame, options);
    return definition.previewsAtFullSize ? await atFullSize(input, options) : input;
  } catch (error) {
    throwIfAborted(options.signal);
    const notes = mayBeImage(frame.input)
      ? [`The last input cannot be shown: ${messageOf(error)}.`]
      : [];
    return { ...(await fromSample(definition, options)), notes };
  }
}
