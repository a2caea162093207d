// Colour profiles, and WebP without sharp, beside sharp itself. It compares processor time.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sharp from 'sharp';
import { loadImages } from '#src/codecs/load';
import { codecNamed, identify } from '#src/codecs/registry';
import { saveImages } from '#src/codecs/save';
import { makeFrame } from './frames.mjs';
import { median, startTable } from './report.mjs';

const [WARM_UP_ROUNDS, ROUNDS] = [2, 7];

/** A JPEG file as AVIF, or as HEIC. That needs Debian's libheif-examples. */
export async function phoneFile(jpeg, format) {
  if (format === 'avif') return sharp(jpeg).avif({ effort: 0 }).toBuffer();
  const folder = mkdtempSync(join(tmpdir(), 'pixelwire-'));
  try {
    writeFileSync(join(folder, 'in.jpg'), jpeg);
    execFileSync('heif-enc', ['-p', 'preset=ultrafast', '-o', 'out.heic', 'in.jpg'], {
      cwd: folder,
    });
    return readFileSync(join(folder, 'out.heic'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function processorTime(work) {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

export async function photoFormats(pattern = /./) {
  sharp.cache(false);
  const frame = readFileSync(await makeFrame());
  const load = (file, params) => loadImages(identify(file), file, params)[0].image;
  const loading = (file, params, options) => [
    () => load(file, params),
    () => sharp(file, options).raw().toBuffer(),
  ];
  const tagged = (profile) => sharp(frame).withIccProfile(profile).jpeg().toBuffer();
  const [image, webp] = [load(frame), codecNamed('webp')];
  await Promise.all([webp.ready('load'), webp.ready('save')]);
  const raw = { width: image.width, height: image.height, channels: 3 };
  const rows = {
    'Load JPEG, profile ignored': loading(
      await tagged('p3'),
      { colorProfile: 'ignore' },
      { ignoreIcc: true },
    ),
    'Load JPEG, sRGB profile': loading(await tagged('srgb')),
    'Load JPEG, Display P3': loading(await tagged('p3')),
    'Load JPEG, CMYK profile': loading(await tagged('cmyk')),
    'Load WebP without sharp': loading(await sharp(frame).webp().toBuffer()),
    'Save WebP without sharp': [
      () => saveImages(webp, [image]),
      () => sharp(image.data, { raw }).webp({ effort: 2 }).toBuffer(),
    ],
  };
  const print = startTable(
    'Photos at 1080p, processor time',
    'Job',
    'ms',
    "sharp's ms",
    "× sharp's time",
  );
  for (const [title, [ours, peer]] of Object.entries(rows)) {
    if (!pattern.test(title)) continue;
    const rounds = [];
    for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      const times = [await processorTime(ours), await processorTime(peer)];
      if (round >= 0) rounds.push([...times, times[0] / times[1]]);
    }
    print(title, ...[0, 1, 2].map((column) => median(rounds.map((round) => round[column]))));
  }
}
