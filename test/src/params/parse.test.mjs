import { expect } from 'chai';
import fc from 'fast-check';
import { param } from '#engine';
import { labelOf, parseParams } from '#src/params/index';
import { expectError } from '../../support/errors.mjs';
import { forAll } from '../../support/images.mjs';

const read = (spec, value, origin) =>
  parseParams({ params: { key: spec } }, { key: value }, { key: origin }).key;
const refuses = (spec, value, text) => expectError(() => read(spec, value), 'PW_PARAMETER', text);

describe('parameters', () => {
  const width = param.integer({ min: 1 });

  it('takes a number as JSON or as people type it', () => {
    for (const typed of [
      640,
      '640',
      ' 640 ',
      '+640',
      '640.0',
      '6.4e2',
      '\u00a0640\n',
      '６４０',
      '\ufeff640',
    ]) {
      expect(read(width, typed), JSON.stringify(typed)).to.equal(640);
    }
    expect(read(param.number({}), '−0.5')).to.equal(-0.5);
  });

  it('refuses what only looks like a number', () => {
    for (const typed of [
      '640px',
      '0x10',
      '1,5',
      'Infinity',
      NaN,
      Infinity,
      true,
      [640],
      {},
      1.5,
      0,
      2 ** 53,
    ]) {
      refuses(width, typed, 'key must be a whole number from 1, got');
    }
  });

  it('names the key, the range, the value and where it came from', () => {
    expectError(
      () => parseParams({ params: { width } }, { width: 'abc' }, { width: 'msg.size' }),
      'PW_PARAMETER',
      /^width must be a whole number from 1, got "abc" \(from msg.size\)$/,
    );
    refuses(param.number({ above: 0, max: 10 }), 0, 'a number above 0 and up to 10, got 0');
    refuses(param.number({ min: 0, below: 1 }), 1, 'a number from 0 and below 1, got 1');
    refuses(param.number({ max: 1, nonZero: true }), 0, 'a number up to 1 other than 0, got 0');
    refuses(param.integer({ min: 1, odd: true }), 4, 'an odd whole number from 1, got 4');
    refuses(param.choice(['box', 'bell'], {}), 'ball', 'one of box, bell, got "ball"');
  });

  it('gives the default for an absent or empty key, and keeps 0 and false', () => {
    const level = param.number({ default: 5 });
    expect([undefined, null, '', '  ', 0].map((value) => read(level, value))).to.deep.equal([
      5, 5, 5, 5, 0,
    ]);
    const flag = param.boolean({ default: true });
    expect(['', false, 'false', ' TRUE '].map((value) => read(flag, value))).to.deep.equal([
      true,
      false,
      false,
      true,
    ]);
  });

  it('does not let a source that holds nothing pass for the default', () => {
    expectError(
      () => read(param.number({ default: 5 }), undefined, 'msg.levle'),
      'PW_PARAMETER',
      'got nothing (from msg.levle)',
    );
  });

  it('reads every form of a colour', () => {
    const color = param.color({});
    for (const typed of ['#f80', ' #FF8800 ', '#ff8800ff', [255, 136, 0], '[255, 136, 0]']) {
      expect(read(color, typed)).to.deep.equal([255, 136, 0, 255]);
    }
    expect(read(color, '#00000080')[3]).to.equal(128);
    for (const typed of ['#ff888', 'reddish', [256, 0, 0], [1, 2], [1, 2, 3, null]])
      refuses(color, typed, '#rrggbb');
  });

  it('reads a matrix as JSON or as lines, and refuses a wrong shape', () => {
    const matrix = param.matrix({ oddSides: true });
    for (const typed of [
      '[[1,-2,0.5]]',
      '1 -2 0.5',
      '1,-2,0.5,\r\n',
      '1;-2;0.5',
      '1\t-2\t0.5',
      [['1', -2, 0.5]],
    ]) {
      expect(read(matrix, typed)).to.deep.equal([[1, -2, 0.5]]);
    }
    expect(read(matrix, '1\n \n2\n3')).to.deep.equal([[1], [2], [3]]);
    for (const typed of [[[1, 2]], [[1], [1, 2, 3], [1]], [], '1;0,5'])
      refuses(matrix, typed, 'odd width');
  });

  it('reads rectangles and polygons, alone or in a list', () => {
    const box = { left: -1, top: 2, width: 3, height: 4 };
    const triangle = [
      [0, 0],
      [5, 0],
      [0, 5],
    ];
    expect(read(param.zones({}), box)).to.deep.equal([box]);
    expect(read(param.zones({}), triangle)).to.deep.equal([triangle]);
    expect(read(param.zones({}), JSON.stringify([box, triangle]))).to.deep.equal([box, triangle]);
    refuses(param.zones({}), [{ x: 1, y: 2 }], '{left, top, width, height}');
  });

  it('ignores a parameter that does not apply, and requires one that does', () => {
    const params = {
      mode: param.choice(['a', 'b'], { default: 'a' }),
      size: param.integer({ shownWhen: { mode: ['b'] } }),
    };
    expect(parseParams({ params }, { size: 'stale' })).to.deep.equal({
      mode: 'a',
      size: undefined,
    });
    expectError(() => parseParams({ params }, { mode: 'b' }), 'PW_PARAMETER', 'size must be');
  });

  it('checks rules that span parameters', () => {
    const params = {
      red: param.number({ optional: true }),
      blue: param.number({ optional: true }),
    };
    const declared = {
      params,
      rules: [param.anyOf('red', 'blue'), param.sumAtMost(1, { red: 4, blue: 1 })],
    };
    expectError(() => parseParams(declared, {}), 'PW_PARAMETER', 'red or blue must be given');
    expectError(
      () => parseParams(declared, { red: 0.2, blue: 0.3 }),
      'PW_PARAMETER',
      '4 × red + blue must be at most 1, got 1.1',
    );
    expect(parseParams(declared, { red: 0.2, blue: 0.2 }).red).to.equal(0.2);
  });

  it('answers any value with a stable result or a parameter error', () => {
    const kinds =
      'number integer boolean text texts code color colors numbers matrix points zones'.split(' ');
    const anything = fc.anything({
      withBigInt: true,
      withNullPrototype: true,
      withTypedArray: true,
      withSparseArray: true,
    });
    forAll(
      [fc.constantFrom(...kinds), anything],
      (kind, value) => {
        let result;
        try {
          result = read(param[kind]({}), value);
        } catch (error) {
          return expect(error.code, error.stack).to.equal('PW_PARAMETER');
        }
        expect(read(param[kind]({}), result)).to.deep.equal(result);
      },
      2000,
    );
  });

  it('labels a key in words', () => {
    expect(['areaWidth', 'radiusX'].map((key) => labelOf(key, {}))).to.deep.equal([
      'Area width',
      'Radius X',
    ]);
  });
});
