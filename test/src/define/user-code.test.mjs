import { expect } from 'chai';
import { compileUserCode } from '#src/define/user-code';
import { expectError } from '../../support/errors.mjs';

const compile = (source, scope) =>
  compileUserCode({ key: 'code', source, parameters: ['a', 'b'], scope });

describe('compileUserCode', () => {
  const forms = {
    'a body': 'return a - b; // the difference',
    'a body that begins with a helper':
      'function minus(x, y) { return x - y; }\nreturn minus(a, b);',
    'a function': '/* mine */\nfunction (x, y) {\n  return x - y;\n}',
    'a named function with a semicolon': 'function minus(x, y) { return x - y; }; // done\n',
    'a function in brackets': '(function (x, y) { return x - y; })',
    'an arrow function': '// mine\r\n(x, y) => x - y;\r\n',
  };
  for (const [form, source] of Object.entries(forms))
    it(`takes ${form}`, () => expect(compile(source)(5, 3)).to.equal(2));

  it('binds the same code to each scope, whose names it may declare again', () => {
    expect([1, 2].map((extra) => compile('return extra;', { extra })())).to.deep.equal([1, 2]);
    expect(compile('const extra = 9; return extra;', { extra: 1 })()).to.equal(9);
  });

  it('names the line of a syntax error', () => {
    const sources = [
      'const c = 1;\n\nreturn a +* b;',
      'function (a, b) {\n  const c = 1;\n  return a +* b;\n}',
      'function helper() {}\nconst c = 1;\nreturn a +* b;',
      'const c = 1;\nreturn c;\n}',
      '(a) => {\n  if (a) {\n}',
    ];
    for (const source of sources)
      expectError(() => compile(source), 'PW_PARAMETER', 'code has a syntax error on line 3: ');
  });

  it('names the line of a throw, whatever is thrown', () => {
    const sources = {
      'a++;\nthrow new Error("no");\na++;': 'line 2: no',
      'a++;\nthrow "no";\n// throw nothing': 'line 2: no',
      '(a) => {\n  return missing;\n}': 'line 2: missing is not defined',
      'a++;\nJSON.parse("{");\na++;': 'line 2: ',
      'a++;\nconst deeper = () => deeper();\ndeeper();': 'line 2: Maximum call stack',
    };
    for (const [source, text] of Object.entries(sources))
      expectError(compile(source), 'PW_PARAMETER', `code failed on ${text}`);
  });
});
