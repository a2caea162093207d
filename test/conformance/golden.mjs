// The cases of golden/manifest.json, each through its node.
import { throughNode } from '../support/flow.mjs';
import { colorsOf, shapeOf } from '../support/images.mjs';
import { readGoldenImage, readSharedJson } from '../support/shared.mjs';

function compareImages(actual, expected, { maxError, meanError = Infinity, margin }) {
  if (shapeOf(actual) !== shapeOf(expected))
    throw new Error(`expected ${shapeOf(expected)}, got ${shapeOf(actual)}`);
  const { width, height } = expected;
  const [got, wanted] = [colorsOf(actual), colorsOf(expected)];
  const channels = wanted.length / (width * height);
  let [worst, sum, count] = [0, 0, 0];
  for (let y = margin; y < height - margin; y++) {
    const rowEnd = ((y + 1) * width - margin) * channels;
    for (let i = (y * width + margin) * channels; i < rowEnd; i++, count++) {
      const difference = Math.abs(got[i] - wanted[i]);
      worst = Math.max(worst, difference);
      sum += difference;
    }
  }
  if (!(worst <= maxError && sum / count <= meanError))
    throw new Error(`differs by up to ${worst}, ${sum / count} on average`);
}

function compareValues(actual, expected, maxError, path = 'value') {
  if (typeof expected === 'number') {
    if (!(Math.abs(actual - expected) <= maxError))
      throw new Error(`${path} is ${actual}, not ${expected}`);
    return;
  }
  const keys = (value) =>
    Object.keys(value ?? {})
      .sort()
      .join();
  if (keys(actual) !== keys(expected)) throw new Error(`${path} has another shape`);
  for (const key of Object.keys(expected))
    compareValues(actual[key], expected[key], maxError, `${path}.${key}`);
}

export const cases = readSharedJson('golden/manifest.json').map((test) => ({
  name: test.name,
  async check(settings) {
    const sent = {
      payload: readGoldenImage(test.input),
      ...(test.input2 && { other: readGoldenImage(test.input2) }),
    };
    const msg = await throughNode({ type: test.node, ...test.params }, sent, { settings });
    if (msg.error) throw new Error(msg.error.message);
    if (test.expected) return compareImages(msg.payload, readGoldenImage(test.expected), test);
    const property = test.node.slice(3).replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    compareValues(msg.analysis[property], test.value, test.maxError);
  },
}));
