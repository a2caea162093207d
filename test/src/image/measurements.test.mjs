import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { run, stopWorkers, toPixelImage } from '#engine';
import { expectError } from '../../support/errors.mjs';
import { alphaOf, samplesOf } from '../../support/images.mjs';

const row = (data, rest) => ({ width: 3, height: 1, channels: 1, data, ...rest });
const STRETCHED = [0, 13107, 65535];

describe('signed and floating-point bitmaps', () => {
  after(stopWorkers);

  it('keeps the order and the contrast of every kind of array', () => {
    const signed = [Int8Array, Int16Array, Int32Array, Float32Array, Float64Array, Array];
    const arrays = [
      ...signed.map((Kind) => Kind.from([-20, -10, 30])),
      Uint32Array.of(1e9, 1e9 + 1, 1e9 + 5),
      runInNewContext('Float32Array.of(20.5, 21, 23)'),
    ];
    for (const data of arrays) expect(samplesOf(toPixelImage(row(data)))).to.eql(STRETCHED);
  });

  it("takes sharp's raw pixels, a missing channel count, and a gray16 of signed samples", () => {
    const data = Int16Array.of(-20, -10, 30);
    const fromSharp = { data: Buffer.from(data.buffer), info: row(undefined, { depth: 'short' }) };
    const bare = { width: 3, height: 1, data };
    for (const value of [fromSharp, bare, { ...bare, type: 'gray16' }])
      expect(samplesOf(toPixelImage(value))).to.eql(STRETCHED);
  });

  it('takes fractions as they are, and missing values as black', () => {
    expect(samplesOf(toPixelImage(row([0.2, null, 0.6])))).to.eql([13107, 0, 39321]);
  });

  it('leaves alpha out of the range', () => {
    const image = toPixelImage(row(Float32Array.of(20, 1, 21, 0.2, 25, 0), { channels: 2 }));
    expect([samplesOf(image), alphaOf(image)]).to.eql([STRETCHED, [65535, 13107, 0]]);
  });

  it('reaches a worker with its kind', async () => {
    const mirrored = await run('mirror', row(Int16Array.of(30, -10, -20)));
    expect(samplesOf(mirrored)).to.eql(STRETCHED);
  });

  it('does not guess what a Uint32Array holds', () => {
    const packed = { width: 1, height: 1, data: Uint32Array.of(0xff0000ff) };
    expectError(() => toPixelImage(packed), 'PW_INPUT', 'channels must be');
  });
});
