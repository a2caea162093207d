import { expect } from 'chai';
import { encode, heatmap, run, stopWorkers } from '#engine';
import { expectError } from '../../../support/errors.mjs';
import { imageOf, samplesOf } from '../../../support/images.mjs';

const ROWS = [
  [-10, 0, 10],
  [20, 30, 40],
];
const LIST = ROWS.flat();
const EXPECTED = imageOf('gray8', 3, 2, [0, 51, 102, 153, 204, 255]);
const GRAY_IMAGE = imageOf('gray16', 3, 2, [100, 110, 120, 130, 140, 150]);
const gray = (input, params, options) => heatmap(input, { colors: 'gray', ...params }, options);

describe('heatmap', () => {
  after(stopWorkers);

  const forms = {
    'a list': [LIST, 3],
    'a list of texts': [LIST.map(String), 3],
    rows: [ROWS],
    'rows of typed arrays': [ROWS.map((row) => Float32Array.from(row))],
    'signed words': [Int16Array.from(LIST), 3],
    'big integers': [BigInt64Array.from(LIST, BigInt), 3],
    'a Buffer': [Buffer.from([1, 2, 3, 4, 5, 6]), 3],
    'an object': [{ data: LIST, width: 3, height: 2, channels: 1 }],
    'an object with a height alone': [{ data: Float64Array.from(LIST), height: 2 }],
    'a bitmap of 16 bits': [{ data: GRAY_IMAGE.data, width: 3, height: 2, channels: 1 }],
    'a gray image': [GRAY_IMAGE],
    JSON: [JSON.stringify(ROWS)],
    'one line of CSV': [`${LIST},\n`, 3],
    'CSV with a byte-order mark': ['\ufeff-10, 0, 10\r\n20, 30, 40\r\n'],
    'CSV with decimal commas': ['-0,5;0;0,5\n1;1,5;2'],
    'columns of text': ['-10   0  10\n 20  30  40'],
  };
  for (const [name, [input, width]] of Object.entries(forms)) {
    it(`reads ${name}, directly and on a worker`, async () => {
      expect(gray(input, { width })).to.deep.equal(EXPECTED);
      expect(await run('heatmap', input, { colors: 'gray', width })).to.deep.equal(EXPECTED);
    });
  }

  it('reads an image file, as a Buffer and as base64', async () => {
    const file = await encode(GRAY_IMAGE, { format: 'png' });
    for (const input of [file, file.toString('base64')])
      expect(await run('heatmap', input, { colors: 'gray' })).to.deep.equal(EXPECTED);
  });

  it('clamps to a fixed range, and reports it with the extremes', () => {
    const reports = {};
    const onReport = (key, value) => (reports[key] = value);
    const result = gray(ROWS, { min: 0, max: 25 }, { onReport });
    expect(samplesOf(result)).to.deep.equal([0, 0, 102, 204, 255, 255]);
    expect(reports).to.deep.equal({
      heatmap: { min: 0, max: 25, lowest: -10, highest: 40, lowestAt: [0, 0], highestAt: [2, 1] },
    });
  });

  it('keeps the meaning of one fixed end when all values lie beyond it', () => {
    expect(samplesOf(gray([[1, 2]], { min: 5 }))).to.deep.equal([0, 0]);
    expect(samplesOf(gray([[8, 9]], { max: 5 }))).to.deep.equal([255, 255]);
  });

  it('runs through custom colours at even distances', () => {
    const customColors = ['#000000', '#ff0000', '#ffff00'];
    expect(samplesOf(heatmap([[0, 1, 4, 5]], { colors: 'custom', customColors }))).to.deep.equal([
      0, 0, 0, 102, 0, 0, 255, 153, 0, 255, 255, 0,
    ]);
  });

  it('leaves missing values out of the range, and warns', () => {
    for (const input of [[[null, 1, NaN, 2]], '[[NaN, 1, null, 2]]', 'nan,1,,2']) {
      const warnings = [];
      const result = gray(input, { width: 4 }, { onWarning: (text) => warnings.push(text) });
      expect(samplesOf(result)).to.deep.equal([0, 0, 0, 255]);
      expect(warnings).to.have.length(1);
    }
  });

  it('names what is wrong with the numbers or their layout', () => {
    const cases = [
      [LIST, {}, 'PW_PARAMETER', 'width must be the number of values in a row'],
      [LIST, { width: 4 }, 'PW_PARAMETER', 'list of 6'],
      [ROWS, { width: 2 }, 'PW_PARAMETER', "the input's own width"],
      [ROWS, { min: 5, max: 5 }, 'PW_PARAMETER', 'max must be above min'],
      [[[1, 2], [3]], {}, 'PW_INPUT', 'row 2 has 1'],
      [[[1, 'warm']], {}, 'PW_INPUT', 'value 2 is "warm"'],
      [{ data: LIST, width: 4, height: 2 }, {}, 'PW_INPUT', '4×2 = 8 numbers, got 6'],
      [[[null, NaN]], {}, 'PW_INPUT', 'all 2 values are missing'],
      [[], {}, 'PW_INPUT', 'an empty list'],
      ['[1, 2', {}, 'PW_INPUT', 'valid JSON'],
      [21.5, {}, 'PW_INPUT', 'got 21.5'],
      [undefined, {}, 'PW_INPUT', 'got nothing'],
    ];
    for (const [input, params, code, text] of cases)
      expectError(() => heatmap(input, params), code, text);
  });
});
