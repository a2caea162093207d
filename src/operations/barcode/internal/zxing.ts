// Starts zxing-wasm, synchronously and with no network.
//
// Its start-up is a chain of promises that waits for nothing else. In a context with a microtask queue
// of its own, that chain has run to its end when the script returns. Such a context also has no
// `fetch`, with which the library would otherwise get its WebAssembly from a CDN.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import type { ZXingFullModule } from 'zxing-wasm';
import { messageOf, PixelwireError, toPixelwireError } from '../../../errors';

interface Memory {
  HEAPU8: Uint8Array;
  _malloc(bytes: number): number;
  _free(address: number): void;
}

interface Modules {
  reader: Pick<ZXingFullModule, 'readBarcodesFromPixmap'> & Memory;
  writer: Pick<ZXingFullModule, 'writeBarcodeFromText' | 'writeBarcodeFromBytes'> & Memory;
}

/** WebAssembly memory never shrinks, so an instance that grew past this is thrown away. */
const KEPT_BYTES = 64 * 2 ** 20;

const START = `
  ZXingWASM.prepareZXingModule({
    fireImmediately: true,
    overrides: {
      printErr() {},
      instantiateWasm(imports, done) {
        globalThis.compiled ??= new WebAssembly.Module(binary);
        done(new WebAssembly.Instance(compiled, imports));
      },
    },
  }).then((module) => (outcome.module = module), (error) => (outcome.error = error));`;

const running: Partial<Modules> = {};
const compiledModules: Partial<Record<keyof Modules, object>> = {};

function start<K extends keyof Modules>(kind: K): Modules[K] {
  const path = createRequire(__filename).resolve(`zxing-wasm/${kind}/zxing_${kind}.wasm`);
  const outcome: { module?: Modules[K]; error?: unknown } = {};
  const context = createContext(
    {
      console,
      performance,
      TextDecoder,
      outcome,
      compiled: compiledModules[kind],
      binary: compiledModules[kind] ? undefined : readFileSync(path),
    },
    { microtaskMode: 'afterEvaluate' },
  );
  runInContext(readFileSync(join(path, `../../iife/${kind}/index.js`), 'utf8'), context);
  runInContext(START, context);
  compiledModules[kind] = context.compiled;
  if (outcome.module) return outcome.module;
  throw new PixelwireError(
    'PW_UNSUPPORTED',
    `the barcode library cannot start on this machine: ${messageOf(outcome.error)}`,
  );
}

export function withZxing<K extends keyof Modules, T>(kind: K, work: (zxing: Modules[K]) => T): T {
  const zxing = running[kind] ?? start(kind);
  // An instance that throws may be in any state, so it is kept only after success.
  running[kind] = undefined;
  try {
    const result = work(zxing);
    if (zxing.HEAPU8.length <= KEPT_BYTES) running[kind] = zxing;
    return result;
  } catch (error) {
    throw toPixelwireError(error, 'PW_INPUT', 'the barcode library failed: ');
  }
}

/** Lends `work` the address of a copy of the bytes. */
export function withCopy<T>(zxing: Memory, bytes: Uint8Array, work: (address: number) => T): T {
  const address = zxing._malloc(bytes.length) >>> 0;
  if (address === 0)
    throw new PixelwireError('PW_LIMIT', 'there is not enough memory for the barcode library');
  zxing.HEAPU8.set(bytes, address);
  const result = work(address);
  zxing._free(address);
  return result;
}
