// What the package offers today, in the shape of the committed lists.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { codecs, createImage, getSettings, operations, param } from '#engine';
import { typeOf } from '#nodes/runtime/definition';
import { NODE_SETTINGS } from '#nodes/runtime/node-settings';
import { loadImages } from '#src/codecs/load';
import { codecNamed } from '#src/codecs/registry';
import { saveImages } from '#src/codecs/save';
import { definitions } from '../support/flow.mjs';
import { ROOT } from '../support/node-red-process.mjs';

const require = createRequire(import.meta.url);
const manifest = require('../../package.json');

/** Types leave no trace at run time, so they are read from the declarations that users compile against. */
function declaredNames() {
  const ts = require('typescript');
  const entry = join(ROOT, manifest.types);
  const program = ts.createProgram([entry], {
    noLib: true,
    types: [],
    module: ts.ModuleKind.Node16,
  });
  const checker = program.getTypeChecker();
  const symbols = checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(entry)),
  );
  const errorCode = checker.getAliasedSymbol(symbols.find(({ name }) => name === 'ErrorCode'));
  return {
    names: symbols.map(({ name }) => name),
    errorCodes: checker.getDeclaredTypeOfSymbol(errorCode).types.map(({ value }) => value),
  };
}

function routes() {
  const found = [];
  const route = (method) => (path, permission) => found.push(`${method} ${path} ${permission}`);
  const RED = {
    httpAdmin: { get: route('GET'), post: route('POST') },
    auth: { needsPermission: (permission) => permission },
    nodes: { registerType() {} },
    settings: {},
  };
  for (const path of Object.values(manifest['node-red'].nodes)) require(join(ROOT, path))(RED);
  return found;
}

export function currentNames() {
  const { names, errorCodes } = declaredNames();
  const values = Object.keys(require('#engine'));
  const lists = {
    values,
    types: names.filter((name) => !values.includes(name)),
    param: Object.keys(param),
    operations: operations.map(({ id }) => id),
    formats: codecs.map(({ id }) => id),
    nodeSets: Object.keys(manifest['node-red'].nodes),
    errorCodes,
    settings: Object.keys(getSettings()),
    routes: routes(),
  };
  return Object.fromEntries(Object.entries(lists).map(([kind, list]) => [kind, list.toSorted()]));
}

/** What a flow depends on without saying so: `default`, and for a choice `default of this|that`. */
function defaultsAndChoices(params) {
  const entries = Object.entries(params).flatMap(([key, { kind, choices, default: fallback }]) => {
    if (choices) return [[key, `${fallback ?? 'unset'} of ${choices.toSorted().join('|')}`]];
    return fallback === undefined || kind === 'code' ? [] : [[key, fallback]];
  });
  return Object.fromEntries(entries);
}

/** Where these keys are empty, an animation keeps its own values. This is what other images get. */
function gifTiming() {
  const [gif, image] = [codecNamed('gif'), createImage({ type: 'gray8', width: 1, height: 1 })];
  const [
    {
      image: { frameDelay, loopCount },
    },
  ] = loadImages(gif, saveImages(gif, [image, image]).bytes);
  return { frameDelay, loopCount };
}

export function currentParameters() {
  const fallbacks = { 'pw-gif': gifTiming(), 'pw-write': gifTiming() };
  return Object.fromEntries([
    ['every node', defaultsAndChoices(NODE_SETTINGS)],
    ...definitions.map((each) => [
      typeOf(each),
      { ...fallbacks[typeOf(each)], ...defaultsAndChoices(each.params) },
    ]),
  ]);
}
