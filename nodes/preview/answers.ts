// Answers the editor's requests: a dialog's before and after, and the thumbnail under pw-preview.
import type { Request, Response } from 'express';
import { messageOf } from '../../src/errors';
import { isEmpty } from '../../src/params';
import { readNumber } from '../../src/params/scalars';
import type { JobOptions } from '../../src/runner/pool';
import { panesOf } from '../palette/describe';
import type { NodeDefinition } from '../runtime/definition';
import type { Red } from '../runtime/red';
import { previewForDialog } from './dialog/preview';
import { recallFrame, runningIdOf } from './last-frames';
import { answerNews } from './news';
import { thumbnailOf } from './pictures';
import { readThumbnailWidth, type PreviewReply, type PreviewRequest } from './protocol';
import { PreviewQueue } from './queue';

// Apart, so that a slow preview in a dialog does not freeze the pictures on the canvas.
const previews = new PreviewQueue();
const thumbnails = new PreviewQueue();

function readRequest({ body }: Request): PreviewRequest {
  const { nodeId, values, origins, detail } = Object(body) as Record<string, unknown>;
  const [x, y] = [0, 1].map((axis) => readNumber(Object(detail)[axis], { min: 0, max: 1 }));
  return {
    nodeId: typeof nodeId === 'string' ? nodeId : '',
    values: Object(values),
    origins: Object(origins),
    detail: x === undefined || y === undefined ? undefined : [x, y],
  };
}

function holdsCode({ params }: NodeDefinition, { values }: PreviewRequest): boolean {
  return Object.entries(params).some(([key, { kind }]) => kind === 'code' && !isEmpty(values[key]));
}

/** A failure is a reply like any other: the editor shows it in the picture's place. */
function reply(
  response: Response,
  queue: PreviewQueue,
  key: unknown,
  work: (options: JobOptions) => Promise<PreviewReply>,
): void {
  const controller = new AbortController();
  response.on('close', () => controller.abort());
  void queue
    .add(key, controller, work)
    .catch((error) => ({ error: messageOf(error) }))
    .then((body) => response.set('Cache-Control', 'no-store').json(body));
}

export function answerPreview(
  RED: Red,
  definition: NodeDefinition | undefined,
  request: Request,
  response: Response,
): void {
  if (!definition || panesOf(definition) === 'none') return void response.sendStatus(404);
  // Any web page can make a browser post a form here, but not JSON.
  if (!request.is('json')) return void response.sendStatus(415);
  const asked = readRequest(request);
  const start = (): void =>
    reply(response, previews, asked.nodeId, (options) =>
      previewForDialog(RED, definition, asked, options),
    );
  if (holdsCode(definition, asked))
    RED.auth.needsPermission('flows.write')(request, response, start);
  else start();
}

export function answerThumbnail(
  { params, query }: Request<{ id: string }>,
  response: Response,
): void {
  const width = readThumbnailWidth(query.width);
  answerNews(runningIdOf(params.id));
  // Keyed by the response, so that one editor's request does not replace another's.
  reply(response, thumbnails, response, async (options) => {
    const frame = recallFrame(params.id);
    return frame ? { after: await thumbnailOf(frame.input, width, options) } : {};
  });
}
