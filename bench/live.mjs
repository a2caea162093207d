// The soak of the live job: four cameras → motion → annotate → stream, with viewers and outages.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { snapshotOf, startServer, streamOf, watch } from '../test/support/cameras.mjs';
import { readExample } from '../test/support/examples.mjs';
import { startNodeRed } from '../test/support/node-red-process.mjs';
import { figure, median } from './report.mjs';

const [CAMERAS, VIEWERS, RATE] = [4, 20, 5];
const STALL_SECONDS = 2;
const RATE_SECONDS = 20;
const PATIENCE_MS = 60_000;

const failWith = (handle) => (server) => {
  server.handle = handle;
  for (const socket of server.sockets) socket.destroy();
};

/** Each starts an outage. What it may return ends that. */
const OUTAGES = [
  (server) => server.kill().then(() => server.restart),
  (server) => void (server.isSilent = true),
  failWith((_, response) => response.writeHead(401).end()),
  failWith(snapshotOf('<html><title>Sign in</title></html>', 'text/html')),
];

async function until(condition, what) {
  for (const deadline = Date.now() + PATIENCE_MS; !condition(); await sleep(20))
    if (Date.now() > deadline) throw new Error(`gave up waiting for ${what}`);
}

/** The last camera gives snapshots, and the others a stream. */
async function startCamera(frame, index) {
  const server = await startServer();
  const snapshots = (...exchange) => server.isSilent || snapshotOf(frame)(...exchange);
  const handle =
    index === CAMERAS - 1 ? snapshots : streamOf(() => !server.isSilent && frame, 1000 / RATE);
  server.repair = () => Object.assign(server, { handle, isSilent: false });
  return server.repair();
}

/** The shipped example, with these cameras. Errors go to the log, since it has no Catch node. */
function flowFor(servers) {
  const [tab, ...nodes] = readExample('tasks/Live camera');
  const camera = nodes.find(({ type }) => type === 'pw-camera');
  const rest = nodes.filter(({ type }) => /^pw-(motion|annotate|stream|preview)$/.test(type));
  const cameras = servers.map(({ url }, i) => ({
    ...camera,
    id: `camera${i}`,
    topic: `${i}`,
    url,
    framesPerSecond: RATE,
    stallSeconds: STALL_SECONDS,
  }));
  return [tab, ...cameras, ...rest];
}

/** Frames a second of the slowest viewer. */
async function slowestRate(counts) {
  const before = [...counts];
  await sleep(1000 * RATE_SECONDS);
  return Math.min(...counts.map((count, i) => (count - before[i]) / RATE_SECONDS));
}

async function run(nodeRed, servers, outages, verdict) {
  const errors = () => nodeRed.log().match(/\[error\].*/g) ?? [];
  const resident = async () => (
    nodeRed.child.send('memory'),
    (await once(nodeRed.child, 'message'))[0] / 1e6
  );
  const open = (i, onFrame) => watch(`${nodeRed.url}/live?topic=${i % CAMERAS}`, { onFrame });
  const counts = Array(VIEWERS - 1).fill(0);
  await Promise.all(counts.map((_, i) => open(i, () => counts[i]++)));
  // The stream lets a stalled viewer go after a minute, so another takes its place before that.
  let stalled;
  const stall = async () => {
    stalled?.close();
    (stalled = await open(0, () => {})).response.pause();
  };
  await stall();
  await until(() => counts.every((count) => count > 10), 'the first frames');
  const first = await slowestRate(counts);

  const samples = [];
  for (let i = 0; i < outages; i++) {
    if (i % 20 === 0) await stall();
    const [index, { length }] = [i % CAMERAS, errors()];
    const end = await OUTAGES[(i + Math.floor(i / CAMERAS)) % OUTAGES.length](servers[index]);
    await until(() => errors().length > length, `the error of outage ${i + 1}`);
    // Long enough for a second attempt to fail, which must not be reported again.
    await sleep(900);
    servers[index].repair();
    await end?.();
    const seen = counts[index];
    await until(() => counts[index] > seen + 2, `frames after outage ${i + 1}`);
    samples.push(await resident());
  }
  await stall();
  const last = await slowestRate(counts);

  const fifths = [0, 1, 2, 3, 4].map((k) =>
    median(samples.slice((k * outages) / 5, ((k + 1) * outages) / 5)),
  );
  const connections = servers.map(({ sockets }) => sockets.size);
  verdict(
    Math.min(first, last) >= 0.95 * RATE,
    `${CAMERAS} cameras at 1080p through motion and annotate to ${VIEWERS} viewers, one stalled: the slowest other got ${figure(first)} of ${RATE} frames a second at the start, and ${figure(last)} at the end`,
  );
  verdict(
    errors().length === outages && connections.every((count) => count === 1),
    `${outages} outages gave ${errors().length} errors, and left the cameras with ${connections.join(', ')} connections`,
  );
  verdict(
    fifths[4] < 1.1 * fifths[1],
    `MB over each fifth of the outages: ${fifths.map(figure).join(' ')}`,
  );
}

export async function soakLive(framePath, verdict, outages) {
  const frame = readFileSync(framePath);
  const servers = await Promise.all(
    Array.from({ length: CAMERAS }, (_, i) => startCamera(frame, i)),
  );
  const nodeRed = await startNodeRed({
    flows: flowFor(servers),
    settingsCode: "process.on('message', () => process.send(process.memoryUsage.rss()));",
  });
  try {
    await run(nodeRed, servers, outages, verdict);
  } finally {
    await nodeRed.stop();
    await Promise.all(servers.map((server) => server.kill()));
  }
}
