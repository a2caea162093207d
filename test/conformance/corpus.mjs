// The cases of corpus/manifest.json, each through pw-read.
import { gunzipSync } from 'node:zlib';
import { throughNode } from '../support/flow.mjs';
import { alphaOf } from '../support/images.mjs';
import { directOf } from '../support/pixels.mjs';
import { readShared, readSharedJson } from '../support/shared.mjs';

/** RGBA on the 0..255 scale, unrounded. */
function readExpected(path) {
  const file = gunzipSync(readShared('corpus', path));
  const start = file.indexOf('ENDHDR\n') + 7;
  const body = file.subarray(start);
  if (!file.toString('latin1', 0, start).includes('MAXVAL 65535')) return body;
  return Float64Array.from({ length: body.length / 2 }, (_, i) => body.readUInt16BE(2 * i) / 257);
}

function comparePixels(image, { expected, width, height, maxError, meanError }) {
  if (image.width !== width || image.height !== height)
    throw new Error(`expected ${width}×${height}, got ${image.width}×${image.height}`);
  const [wanted, alpha] = [readExpected(expected), alphaOf(image)];
  const { samples, channels, max } = directOf(image);
  const perLevel = max / 255;
  let [worst, sum, count] = [0, 0, 0];
  for (let pixel = 0; pixel < width * height; pixel++) {
    const opacity = alpha ? alpha[pixel] / perLevel : 255;
    worst = Math.max(worst, Math.abs(opacity - wanted[4 * pixel + 3]));
    if (wanted[4 * pixel + 3] === 0) continue;
    for (let c = 0; c < 3; c++, count++) {
      const sample = samples[pixel * channels + (c % channels)] / perLevel;
      const difference = Math.abs(sample - wanted[4 * pixel + c]);
      worst = Math.max(worst, difference);
      sum += difference;
    }
  }
  const mean = count ? sum / count : 0;
  if (!(worst <= maxError && mean <= meanError))
    throw new Error(`differs by up to ${worst}, ${mean.toFixed(3)} on average`);
}

function compareFacts({ payload, imageInfo }, { format, dpi, comments = [], images }) {
  if (imageInfo.format !== format) throw new Error(`read as ${imageInfo.format}`);
  if (images !== undefined && imageInfo.count !== images)
    throw new Error(`expected ${images} images, got ${imageInfo.count}`);
  const [x, y] = Array.isArray(dpi) ? dpi : [dpi?.x, dpi?.y];
  if (dpi && !(Math.abs(payload.dpi?.x - x) <= 0.5 && Math.abs(payload.dpi?.y - y) <= 0.5)) {
    throw new Error(`expected ${x}×${y} dpi, got ${JSON.stringify(payload.dpi)}`);
  }
  const missing = comments.find((comment) => !payload.comments?.includes(comment));
  if (missing !== undefined)
    throw new Error(
      `expected the comment ${JSON.stringify(missing)}, got ${JSON.stringify(payload.comments)}`,
    );
}

export const cases = readSharedJson('corpus/manifest.json').map((test) => ({
  name: `${test.file}#${test.index}`,
  isCore: test.tier === 'core',
  async check(settings) {
    const msg = await throughNode(
      { type: 'pw-read', imageIndex: test.index, colorProfile: 'ignore' },
      { payload: readShared('corpus', test.file) },
      { settings },
    );
    if (msg.error)
      throw Object.assign(new Error(`${msg.error.code} ${msg.error.message}`), {
        isRefusal: msg.error.code === 'PW_UNSUPPORTED',
      });
    comparePixels(msg.payload, test);
    compareFacts(msg, test);
  },
}));
