// npm run fuzz -- [format|all] [seconds a format] [seed]
// npm run fuzz -- jpeg-kernels [files] [seed]
// Spoils sample files at random and loads them. Each kind of finding is printed once, with its file.
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { allocatedBytes, codecs, stopWorkers } from '#engine';
import { codecNamed } from '#src/codecs/registry';
import { randomSource } from '../support/images.mjs';
import { hasShared, readShared, readSharedJson } from '../support/shared.mjs';
import { fuzzJpegKernels } from './jpeg-kernels.mjs';
import { attempt, loadersOf } from './judge.mjs';
import { isUsable, samplesFor } from './samples.mjs';
import { changeBytes } from './spoil.mjs';

const SLOW_MS = 500;
const SLOWEST_BYTES_PER_MS = 50e3;
const LARGE_BYTES = 200e6;

function corpusSamples({ id }) {
  const cases = hasShared ? readSharedJson('corpus/manifest.json') : [];
  const files = new Set(cases.filter(({ format }) => format === id).map(({ file }) => file));
  return [...files].map((name) => ({ name, bytes: readShared('corpus', name) }));
}

/** `attempt`, with too much time or memory as faults too. */
async function measure(load, bytes, whole) {
  const [cpuBefore, bytesBefore] = [process.cpuUsage(), process.memoryUsage().arrayBuffers];
  const { images, fault } = await attempt(load, bytes, whole);
  const { user, system } = process.cpuUsage(cpuBefore);
  const ms = Math.round((user + system) / 1000);
  const allocated = process.memoryUsage().arrayBuffers - bytesBefore;
  // A changed size can leave a valid file of a much larger picture, whose cost is then in order.
  const pictureBytes = (images ?? []).reduce((sum, image) => sum + allocatedBytes(image), 0);
  const faults = [
    fault,
    ms > SLOW_MS + pictureBytes / SLOWEST_BYTES_PER_MS && `slow: ${ms} ms`,
    allocated > LARGE_BYTES + 3 * pictureBytes && `large: ${Math.round(allocated / 1e6)} MB`,
  ];
  return { isLoaded: Boolean(images), ms, faults: faults.filter(Boolean) };
}

let folder;

function keep(bytes, name) {
  folder ??= mkdtempSync(join(tmpdir(), 'pixelwire-fuzz-'));
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

async function fuzz(codec, seconds, seed) {
  const random = randomSource(seed);
  const samples = [...(await samplesFor(codec)), ...corpusSamples(codec)];
  const targets = [];
  for (const [way, load] of Object.entries(loadersOf(codec))) {
    for (const { name, bytes } of samples) {
      const { images } = await attempt(load, bytes);
      targets.push({ name: `${name} ${way}`, bytes, load, images });
    }
  }
  const kinds = new Set();
  let [tries, loaded, slowest] = [0, 0, 0];
  for (const end = Date.now() + 1000 * seconds; Date.now() < end; tries++) {
    const { name, bytes, load, images } = targets[random(targets.length)];
    const isCut = random(5) === 0;
    const bad = isCut ? bytes.subarray(0, 1 + random(bytes.length)) : changeBytes(bytes, random);
    const { isLoaded, ms, faults } = await measure(load, bad, isCut ? images : undefined);
    loaded += Number(isLoaded);
    slowest = Math.max(slowest, ms);
    for (const fault of faults) {
      const kind = fault.replace(/\d+/g, '');
      if (kinds.has(kind)) continue;
      kinds.add(kind);
      console.log(`${fault}\n  from ${name}: ${keep(bad, `${tries}${codec.extensions[0]}`)}`);
    }
  }
  console.log(
    `${codec.id}: ${tries} tries, ${loaded} loaded, slowest ${slowest} ms, ${kinds.size} findings`,
  );
  return kinds.size;
}

async function fuzzKernels(count, seed) {
  const { tries, loaded, slowest, findings } = await fuzzJpegKernels(count, seed);
  for (const [i, { fault, bytes, plan }] of findings.entries())
    console.log(`${fault}\n  with ${JSON.stringify(plan)}: ${keep(bytes, `${i}.jpg`)}`);
  console.log(
    `jpeg-kernels: ${tries} tries, ${loaded} loaded, slowest batch ${slowest} ms, ${findings.length} findings`,
  );
  return findings.length + Number(slowest > SLOW_MS);
}

const [format = 'all', amount = format === 'jpeg-kernels' ? 1e6 : 10, seed = 1] =
  process.argv.slice(2);
if (!(amount > 0) || !Number.isInteger(Number(seed)))
  throw new Error('usage: npm run fuzz -- [format|all|jpeg-kernels] [seconds|files] [seed]');
if (format === 'jpeg-kernels') {
  if ((await fuzzKernels(Number(amount), Number(seed))) > 0) process.exitCode = 1;
} else {
  for (const codec of format === 'all' ? codecs.filter(isUsable) : [codecNamed(format)]) {
    if ((await fuzz(codec, Number(amount), Number(seed))) > 0) process.exitCode = 1;
  }
}
await stopWorkers();
