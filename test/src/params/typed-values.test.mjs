import { expect } from 'chai';
import { param } from '#engine';
import { parseParams } from '#src/params/index';
import { expectError } from '../../support/errors.mjs';

const read = (spec, key) => parseParams({ params: { key: spec } }, { key }).key;
const refuses = (spec, value, text) => expectError(() => read(spec, value), 'PW_PARAMETER', text);

function expectReadings(spec, readings) {
  for (const [typed, meant] of readings)
    expect(read(spec, typed), JSON.stringify(typed)).to.deep.equal(meant);
}

describe('values as people type them', () => {
  const width = param.integer({ min: 1, unit: 'px' });
  const fraction = param.number({ min: 0, max: 1 });
  const color = param.color({});

  it('reads a decimal comma, and groups of thousands that have one reading', () => {
    expectReadings(param.number({}), [
      ['0,5', 0.5],
      [',5', 0.5],
      ['-12,25', -12.25],
      ['0,125', 0.125],
      ['1234,567', 1234.567],
      ['1.250', 1.25],
      ['1 000', 1000],
      ['1\u202f000,5', 1000.5],
      ["1'000", 1000],
      ['1,000,000', 1e6],
      ['-1,000.5', -1000.5],
      ['1.000,5', 1000.5],
      ['"7"', 7],
    ]);
    for (const typed of ['1,2,3', '1 2', '1,00,000', '1,000,5', '640x480', '1/2'])
      refuses(param.number({}), typed, 'must be a number');
  });

  it('says why a number is ambiguous', () => {
    refuses(width, '1,000', /ambiguous.*comma.*thousands or decimals.*1000 or 1$/);
    refuses(width, '1.920 px', /ambiguous.*point.*1920 or 2$/);
    refuses(param.number({}), '-12,500', '-12500 or -12.5');
    refuses(param.numbers({}), '2; 1,000', 'ambiguous');
  });

  it('takes the unit of the parameter, and no other', () => {
    for (const typed of ['640px', '640 PX', '640 pixels']) expect(read(width, typed)).to.equal(640);
    for (const typed of ['90°', '90 deg', '90º'])
      expect(read(param.number({ unit: '°' }), typed)).to.equal(90);
    expect(read(param.integer({ unit: 'ms' }), '1,1 s')).to.equal(1100);
    expect(read(param.integer({ unit: 'frames' }), '1 frame')).to.equal(1);
    expect(read(param.integer({ unit: 'bytes' }), '2 MiB')).to.equal(2097152);
    for (const typed of ['90°', '50%', '5cm', 'px']) refuses(width, typed, 'whole number');
    refuses(fraction, '1px', 'from 0 to 1');
  });

  it('takes per cent for a percentage, a quality and a fraction', () => {
    expect(read(param.number({ min: -100, max: 100, unit: '%' }), '-50 %')).to.equal(-50);
    expect(read(param.integer({ min: 1, max: 100 }), '80%')).to.equal(80);
    expect(['50%', '7%', '0,5%'].map((typed) => read(fraction, typed))).to.eql([0.5, 0.07, 0.005]);
    refuses(fraction, '150%', 'from 0 to 1');
    refuses(param.number({ max: 255 }), '50%', 'up to 255');
  });

  it('rounds sizes and positions, but not counts, nor a share of the picture', () => {
    expect([80.4, '60,7', 213.333].map((value) => read(width, value))).to.eql([80, 61, 213]);
    expect(read(param.integer({ min: 0, unit: 'px' }), -0.3)).to.equal(0);
    refuses(width, 0.5, 'whole number');
    refuses(param.integer({}), 1.5, 'whole number');
  });

  it('reads the words for on and off', () => {
    const flag = param.boolean({});
    for (const typed of ['on', 'YES', ' On ', 1]) expect(read(flag, typed)).to.equal(true);
    for (const typed of ['off', 'No', '0']) expect(read(flag, typed)).to.equal(false);
    for (const typed of ['maybe', 2, 'none']) refuses(flag, typed, 'true');
  });

  it('reads a choice in any usual spelling', () => {
    expectReadings(param.choice(['top-left', 'center', 'gray8', '90', '-90'], {}), [
      ['Top Left', 'top-left'],
      ['topLeft', 'top-left'],
      ['centre', 'center'],
      ['GREY_8', 'gray8'],
      [-90, '-90'],
    ]);
  });

  it('reads colours as CSS defines them', () => {
    expectReadings(color, [
      ['red', [255, 0, 0, 255]],
      ['Light Grey', [211, 211, 211, 255]],
      ['transparent', [0, 0, 0, 0]],
      ['ff8800', [255, 136, 0, 255]],
      ['123456', [18, 52, 86, 255]],
      ['1e3456', [30, 52, 86, 255]],
      ['000', [0, 0, 0, 255]],
      ['0xFF8800', [255, 136, 0, 255]],
      ['#f808', [255, 136, 0, 136]],
      ['rgb(1,2,3)', [1, 2, 3, 255]],
      ['RGBA(1, 2, 3, .5)', [1, 2, 3, 128]],
      ['rgb(100% 0% 20% / 20%)', [255, 0, 51, 51]],
      ['hsl(120, 100%, 25%)', [0, 128, 0, 255]],
      ['hsl(-120deg 100% 50%)', [0, 0, 255, 255]],
      ['255, 136, 0', [255, 136, 0, 255]],
      [{ r: 1, g: 2, b: 3, a: 1 }, [1, 2, 3, 255]],
    ]);
    for (const typed of ['constructor', 'rgb(1,2)', 'rgb(300,0,0)', 'rgba(0,0,0,128)', 0xff0000])
      refuses(color, typed, 'colour');
    refuses(color, '128', /ambiguous.*rgb\(128, 128, 128\) or #128/);
  });
});
