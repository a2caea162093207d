// Stand-ins for cameras and viewers, on loopback.
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import jpeg from 'jpeg-js';

/** A small JPEG file of one gray, by an encoder that is not ours. */
export const grayJpeg = (level, width = 32, height = 24) =>
  jpeg.encode({ width, height, data: Buffer.alloc(4 * width * height, level) }, 90).data;

export const partOf = (frame) =>
  Buffer.concat([
    Buffer.from(`--frame\r\nContent-Type: image/jpeg\r\nContent-Length: ${frame.length}\r\n\r\n`),
    frame,
    Buffer.from('\r\n'),
  ]);

/** A request handler that answers with one picture. */
export const snapshotOf =
  (bytes, type = 'image/jpeg') =>
  (_, response) =>
    response.setHeader('Content-Type', type).end(bytes);

/** A request handler that sends `frameAt(0)`, `frameAt(1)`… as MJPEG, until that gives nothing. */
export const streamOf =
  (frameAt, intervalMs = 10) =>
  (_, response) => {
    response.writeHead(200, { 'Content-Type': 'multipart/x-mixed-replace; boundary=frame' });
    let index = 0;
    const timer = setInterval(() => {
      const frame = frameAt(index++);
      if (frame) response.write(partOf(frame));
    }, intervalMs);
    response.on('close', () => clearInterval(timer));
  };

/** A server whose `handle` may be replaced, and that can be killed and restarted on its port. */
export async function startServer(handle, create = createServer) {
  const state = { handle, requests: [], sockets: new Set() };
  const server = create((request, response) => {
    state.requests.push(request);
    state.handle(request, response);
  });
  server.on('connection', (socket) => {
    state.sockets.add(socket);
    socket.on('close', () => state.sockets.delete(socket));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  return Object.assign(state, {
    host: `127.0.0.1:${port}`,
    url: `http://127.0.0.1:${port}`,
    restart: () => once(server.listen(port, '127.0.0.1'), 'listening'),
    kill() {
      for (const socket of state.sockets) socket.destroy();
      return new Promise((resolve) => server.close(resolve));
    },
  });
}

/** Opens an MJPEG stream, and passes each part to `onFrame`, which by default keeps it in `frames`. */
export async function watch(url, { headers, onFrame } = {}) {
  const [response] = await once(get(url, { headers, agent: false }), 'response');
  const viewer = { response, frames: [], isClosed: false, close: () => response.destroy() };
  let rest = Buffer.alloc(0);
  response.on('data', (chunk) => {
    rest = Buffer.concat([rest, chunk]);
    for (;;) {
      const head = /^\s*--.*\r\n(?:.+\r\n)*?Content-Length: (\d+)\r\n\r\n/.exec(
        rest.toString('latin1', 0, 200),
      );
      const end = head && head[0].length + Number(head[1]);
      if (!head || rest.length < end) return;
      const frame = rest.subarray(head[0].length, end);
      if (onFrame) onFrame(frame);
      else viewer.frames.push(frame);
      rest = rest.subarray(end);
    }
  });
  response.on('error', () => {}).on('close', () => (viewer.isClosed = true));
  return viewer;
}

/** Makes these Node.js scripts, by name, the only programs on the PATH. Call what it returns to undo that. */
export function usePrograms(scripts) {
  const folder = mkdtempSync(join(tmpdir(), 'pixelwire-'));
  for (const [name, code] of Object.entries(scripts)) {
    writeFileSync(join(folder, name), `#!${process.execPath}\n${code}`);
    chmodSync(join(folder, name), 0o755);
  }
  const { PATH } = process.env;
  process.env.PATH = folder;
  return () => {
    process.env.PATH = PATH;
    rmSync(folder, { recursive: true });
  };
}

export function isAlive(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
