// ffmpeg takes the login along when an RTSP camera redirects it, so the camera is asked first where it leads.
import { on } from 'node:events';
import { connect, type Socket } from 'node:net';
import { addAbortSignal } from 'node:stream';
import { connect as connectTls } from 'node:tls';
import { originOf, type Login } from './address';
import { Authorizer, parseChallenges, strongestOf } from './authorization';
import { outage } from './source';

const MOST_REDIRECTS = 5;
const LONGEST_REPLY = 65536;
const REPLY = /RTSP\/\d\.\d (\d{3})(.*?)\r?\n\r?\n/s;

interface Reply {
  status: number;
  /** All its values, joined with commas. */
  header(name: string): string;
}

function open({ protocol, hostname, port }: URL): Socket {
  const host = hostname.replace(/^\[|\]$/g, '');
  // ffmpeg does not verify the certificate either.
  return protocol === 'rtsps:'
    ? connectTls({ host, port: Number(port || 322), rejectUnauthorized: false })
    : connect({ host, port: Number(port || 554) });
}

async function readReply(socket: Socket, signal: AbortSignal): Promise<Reply> {
  let text = '';
  for await (const [chunk] of on(socket, 'data', { signal })) {
    const [, status, lines] = REPLY.exec((text += chunk)) ?? [];
    const header = (name: string): string =>
      [...lines.matchAll(new RegExp(`^${name}: *(.*)`, 'gim'))].map(([, value]) => value).join();
    if (status) return { status: Number(status), header };
    if (text.length > LONGEST_REPLY) break;
  }
  throw new Error('the answer is not RTSP');
}

/** Makes the requests that ffmpeg starts with. Any failure is left for ffmpeg to meet and to name. */
async function locationOf(
  url: URL,
  login: Login,
  signal: AbortSignal,
): Promise<string | undefined> {
  const socket = addAbortSignal(signal, open(url)).setEncoding('latin1');
  const closed = new AbortController();
  socket.on('error', () => undefined).on('close', () => closed.abort());
  let authorizer: Authorizer | undefined;
  let sequence = 0;
  const ask = (method: string): Promise<Reply> => {
    const lines = [
      `${method} ${url.href} RTSP/1.0`,
      `CSeq: ${++sequence}`,
      'Accept: application/sdp',
    ];
    if (authorizer) lines.push(`Authorization: ${authorizer.headerFor(url.href, method)}`);
    socket.write(`${lines.join('\r\n')}\r\n\r\n`, 'latin1');
    return readReply(socket, closed.signal);
  };
  try {
    for (const method of ['OPTIONS', 'DESCRIBE']) {
      let reply = await ask(method);
      const challenge = strongestOf(parseChallenges(reply.header('www-authenticate')));
      if (reply.status === 401 && challenge && !authorizer) {
        authorizer = new Authorizer(challenge, login);
        reply = await ask(method);
      }
      if (reply.status >= 300 && reply.status < 400) return reply.header('location').trim();
    }
    return undefined;
  } catch {
    return undefined;
  } finally {
    socket.destroy();
  }
}

/** Where the stream is, and the login if that is still the camera's own origin. */
export async function followRedirects(
  start: URL,
  login: Login,
  signal: AbortSignal,
): Promise<{ url: URL; login?: Login }> {
  let url = start;
  for (let redirects = 0; redirects < MOST_REDIRECTS; redirects++) {
    const location = await locationOf(url, login, signal);
    if (!location) return { url, login };
    if (!/^rtsps?:\/\//i.test(location) || !URL.canParse(location)) break;
    url = new URL(location);
    if (originOf(url) !== originOf(start)) return { url };
  }
  throw outage(`the redirects of ${start.host} do not lead to an RTSP stream`);
}
