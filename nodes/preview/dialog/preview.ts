// What a node would make of its last frame with the values of an open dialog.
import { messageOf } from '../../../src/errors';
import { isPixelImage } from '../../../src/image/input';
import { describeShape } from '../../../src/image/pixel-image';
import { scaleZone, type Rectangle } from '../../../src/params';
import type { JobOptions } from '../../../src/runner/pool';
import { panesOf } from '../../palette/describe';
import type { Emission, NodeDefinition, Work } from '../../runtime/definition';
import type { Red } from '../../runtime/red';
import { recallFrame } from '../last-frames';
import { pictureOf } from '../pictures';
import type { PreviewReply, PreviewRequest } from '../protocol';
import { isVolume, viewOf, type View } from '../views';
import { barsOf, factsOf, factsOfReports } from './facts';
import { chooseInput, LARGEST_SIDE, type PreviewInput } from './input';
import { outlinesOf } from './outlines';
import { chooseParams } from './params';
import { isFileNode, runNode } from './run-node';
import type { PreviewContext } from './work';

/** For a result of a reduced copy: roughly what the whole frame would give. */
function captionAtFullSize({ image, size }: View, scale: number): string {
  const [width, height] = [size.width, size.height].map((side) => Math.round(side / scale));
  return `about ${describeShape({ ...image, width, height })}`;
}

function atFullSize(areas: Record<string, Rectangle>, scale: number): Record<string, Rectangle> {
  return Object.fromEntries(
    Object.entries(areas).map(([name, area]) => [
      name,
      scaleZone(area, [1 / scale, 1 / scale]) as Rectangle,
    ]),
  );
}

/** The message that the node would send, as a picture, a histogram or facts. */
async function showResult(
  definition: NodeDefinition,
  { value: result, set = {} }: Emission,
  { params, options }: Work,
  { scale }: PreviewInput,
  { detail }: PreviewRequest,
): Promise<PreviewReply> {
  if (definition.id === 'histogram' && params.mode !== 'joint')
    return { histogram: barsOf(result as number[][]) };
  const value: unknown = Array.isArray(result) && isPixelImage(result[0]) ? result[0] : result;
  const isFromFileNode = isFileNode(definition) && value !== undefined;
  // The caption of its picture says what a file node's `imageInfo` does.
  const facts = isFromFileNode ? [] : factsOfReports(set);
  if (value === undefined) return { facts };
  const hasPicture = isFromFileNode || isPixelImage(value) || isVolume(value);
  if (!hasPicture)
    return { facts: [...factsOf(definition.defaultOutput ?? 'payload', value), ...facts] };
  const view = await viewOf(value, LARGEST_SIDE, options);
  if (scale < 1) view.caption = captionAtFullSize(view, scale);
  return { after: await pictureOf(view, detail, options), facts };
}

export async function previewForDialog(
  RED: Red,
  definition: NodeDefinition,
  request: PreviewRequest,
  options: JobOptions,
): Promise<PreviewReply> {
  // The record is reused for the next frame, which may come while this preview is made.
  const record = recallFrame(request.nodeId);
  const frame = record && { ...record };
  const input = await chooseInput(definition, frame, options);
  const { view, isSample, notes } = input;
  const before = view && (await pictureOf(view, request.detail, options));
  const reply: PreviewReply = { isSample, notes, before };
  if (panesOf(definition) === 'before' && !definition.marks) return reply;
  try {
    const params = await chooseParams(definition, request, input, frame, options);
    const onWarning = (text: string): void => void (notes.includes(text) || notes.push(text));
    const preview: PreviewContext = {
      nodeId: request.nodeId,
      suppliedKeys: Object.keys(request.origins),
      showAreas: (areas) => void (reply.areas = atFullSize(areas, input.scale)),
      note: onWarning,
      followFrames: () => void (reply.isLive = true),
    };
    const work = {
      msg: {},
      input: input.value,
      params,
      options: { ...options, onWarning },
      preview,
    };
    const { send } = await runNode(RED, definition, work, input);
    const [sent = {}] = send;
    const outlines = outlinesOf(definition, send, params, input);
    return { ...reply, outlines, ...(await showResult(definition, sent, work, input, request)) };
  } catch (error) {
    return { ...reply, error: messageOf(error) };
  }
}
