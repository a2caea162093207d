import { expect } from 'chai';
import { bufferOf } from '#src/image/pixel-image';
import { loadFile } from '../../../support/codec-files.mjs';
import { alphaOf, samplesOf } from '../../../support/images.mjs';
import { grayTags, tiffOf } from '../../../support/tiff.mjs';

const FORMATS = { Float: 3, Int: 2, BigInt: 2, Uint: 1 };

function loadValues(values, tags = {}, params = {}) {
  const format = FORMATS[values.constructor.name.replace(/\d.*/, '')];
  const size = grayTags(values.length, 1, 8 * values.BYTES_PER_ELEMENT);
  const { image, info } = loadFile(
    tiffOf(bufferOf(values), { ...size, 339: format, ...tags }),
    params,
  );
  return { image, samples: samplesOf(image), range: [info.range.min, info.range.max] };
}

describe('measurements in a TIFF file', () => {
  for (const values of [
    Float32Array.of(-10, -4, 20),
    Float64Array.of(1e12, 1e12 + 1, 1e12 + 5),
    Int16Array.of(-3, -2, 2),
    Int32Array.of(2 ** 30, 2 ** 30 + 10, 2 ** 30 + 50),
    BigInt64Array.of(-50n, -30n, 50n),
    Uint32Array.of(1000, 2000, 6000),
  ]) {
    it(`run from black to white, with their range, in a ${values.constructor.name}`, () => {
      const range = [Number(values[0]), Number(values[2])];
      expect(loadValues(values)).to.deep.include({ samples: [0, 13107, 65535], range });
    });
  }

  it('may be floats of 24 bits, with 7 for the exponent', () => {
    // -2, 0.5 and 10.5, with the lowest byte first.
    const data = [0, 0, 0xc0, 0, 0, 0x3e, 0, 0x50, 0x42];
    const { image, info } = loadFile(tiffOf(data, { ...grayTags(3, 1, 24), 339: 3 }));
    expect(samplesOf(image)).to.deep.equal([0, 13107, 65535]);
    expect(info.range).to.deep.equal({ min: -2, max: 10.5 });
  });

  it('stay at 8 bits if they have no more', () => {
    expect(loadValues(Int8Array.of(-3, -2, 2)).samples).to.deep.equal([0, 51, 255]);
  });

  it('keep the range of a picture: floats in 0..1, and 32 bits that use the high ones', () => {
    expect(loadValues(Float32Array.of(0.2, 0.4))).to.deep.include({
      samples: [13107, 26214],
      range: [0, 1],
    });
    expect(loadValues(Uint32Array.of(0x33333333, 0x66666666)).samples).to.deep.equal([
      13107, 26214,
    ]);
  });

  it('take the range that the file states, unless that would clip or flatten them', () => {
    const rangeWith = (max) => loadValues(Float32Array.of(2, 10), { 340: 0, 341: max }).range;
    expect([25, 5, 1e9].map(rangeWith)).to.deep.equal([
      [0, 25],
      [2, 10],
      [2, 10],
    ]);
  });

  it('are black where there is no value, which does not widen the range', () => {
    const values = Float32Array.of(NaN, -9999.9, -Infinity, -3.4028235e38, 5, 6, 10);
    const { samples, range } = loadValues(values, { 42113: Buffer.from('-9999.9\0') });
    expect([samples, range]).to.deep.equal([
      [0, 0, 0, 0, 0, 13107, 65535],
      [5, 10],
    ]);
  });

  it('have the same tones in a crop as in the whole', () => {
    const { samples } = loadValues(Int16Array.of(-3, -2, 2), {}, { cropLeft: 1, cropWidth: 1 });
    expect(samples).to.deep.equal([13107]);
  });

  it('do not count or stretch the alpha', () => {
    const { image, range } = loadValues(Float32Array.of(20, 0.2, 30, 1), {
      256: 2,
      277: 2,
      338: 2,
    });
    expect([alphaOf(image), range]).to.deep.equal([
      [13107, 65535],
      [20, 30],
    ]);
  });
});
