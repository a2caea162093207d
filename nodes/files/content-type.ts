// The Content-Type of a saved file that answers an HTTP In node. It is set when the answer is sent,
// and not through `msg.headers`: a flow may save an upload and then answer with text or JSON, and
// changing an HTTP Request node's headers would make HTTP Response pass all of them on.
import type { Response } from 'express';
import type { Message } from '../runtime/red';

/** An HTTP Request node marks the headers of its response with this. */
const REQUEST_NODE_MARK = 'x-node-red-request-node';
/** These describe the body that was fetched, and are wrong for any other. */
const BODY_HEADERS = ['content-type', 'content-encoding', 'transfer-encoding', 'etag'];

interface SavedFiles {
  /** For each MIME type that was saved, a test of whether a body is such a file. */
  types: Map<string, (body: Buffer) => boolean>;
  fetchedHeaders: Record<string, unknown>;
}

const savedFor = new WeakMap<Response, SavedFiles>();

function label(response: Response, body: Buffer, { types, fetchedHeaders }: SavedFiles): void {
  const type = [...types].findLast(([, matches]) => matches(body))?.[0];
  if (!type) return;
  for (const name of BODY_HEADERS) {
    // Express adds a charset to some types.
    const [given] = String(response.get(name)).split(';');
    if (name in fetchedHeaders && String(fetchedHeaders[name]).split(';')[0] === given)
      response.removeHeader(name);
  }
  if (!response.get('content-type')) response.type(type);
}

function watchAnswer(response: Response): SavedFiles {
  const saved: SavedFiles = { types: new Map(), fetchedHeaders: {} };
  const { send } = response;
  response.send = (body) => {
    if (Buffer.isBuffer(body) && !response.headersSent) label(response, body, saved);
    return send.call(response, body);
  };
  savedFor.set(response, saved);
  return saved;
}

/** If the message is answered with a file that `matches`, and the flow sets no type, it gets `mimeType`. */
export function offerContentType(
  { res, headers }: Readonly<Message>,
  mimeType: string,
  matches: (body: Buffer) => boolean,
): void {
  const response = Object(res)._res as Response | undefined;
  if (typeof response?.send !== 'function') return;
  const saved = savedFor.get(response) ?? watchAnswer(response);
  saved.types.set(mimeType, matches);
  if (REQUEST_NODE_MARK in Object(headers)) saved.fetchedHeaders = { ...(headers as object) };
}
