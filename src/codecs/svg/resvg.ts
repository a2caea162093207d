// resvg, compiled to WebAssembly. It has no access to files or to the network.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import { PixelwireError } from '../../errors';
import { getSettings } from '../../settings';
import { damaged } from '../codec';

declare const WebAssembly: { Module: new (bytes: Uint8Array) => object };

// The package's own types need those of a browser. These are the parts in use.
export interface Renderer {
  readonly width: number;
  readonly height: number;
  /** Its pixels are RGBA, with the colours multiplied by the alpha. */
  render(): { pixels: Uint8Array; free(): void };
  free(): void;
}

interface Library {
  initWasm(module: object): Promise<void>;
  Resvg: new (markup: string, options: object) => Renderer;
}

const PAGE_BYTES = 65536;
const MAX_PAGES = 32768;
/** Its own data and the built-in fonts need this much. */
const LEAST_BYTES = 32 * 2 ** 20;
/** WebAssembly memory never shrinks, so an instance that had a larger job is thrown away. */
const MAX_KEPT_BYTES = 32e6;
const MEMORY_SECTION = 5;
const HEADER_BYTES = 8;

function readLeb128(bytes: Buffer, start: number): [value: number, end: number] {
  let [value, at] = [0, start];
  do value += (bytes[at] & 0x7f) * 128 ** (at - start);
  while (bytes[at++] & 0x80);
  return [value, at];
}

/** The module with an upper bound on its memory, since filters and embedded pictures can ask for any amount. */
function withMemoryLimit(module: Buffer, pages: number): Buffer {
  const threeBytes = (n: number): number[] => [
    (n & 0x7f) | 0x80,
    ((n >> 7) & 0x7f) | 0x80,
    n >> 14,
  ];
  for (let at = HEADER_BYTES; at < module.length;) {
    const [length, start] = readLeb128(module, at + 1);
    if (module[at] === MEMORY_SECTION) {
      // One memory, a flag that says whether it has a maximum, and its first size.
      const [initial] = readLeb128(module, start + 2);
      const content = [1, 1, ...threeBytes(initial), ...threeBytes(pages)];
      const section = Buffer.from([MEMORY_SECTION, content.length, ...content]);
      return Buffer.concat([module.subarray(0, at), section, module.subarray(start + length)]);
    }
    at = start + length;
  }
  return module;
}

let compiled: { pages: number; module: object } | undefined;
let library: Library | undefined;

export async function startResvg(): Promise<void> {
  const bytes = Math.max(getSettings().maxJobBytes, LEAST_BYTES);
  const pages = Math.min(Math.ceil(bytes / PAGE_BYTES), MAX_PAGES);
  if (compiled?.pages !== pages) {
    const file = readFileSync(createRequire(__filename).resolve('@resvg/resvg-wasm/index_bg.wasm'));
    compiled = { pages, module: new WebAssembly.Module(withMemoryLimit(file, pages)) };
    library = undefined;
  }
  if (library) return;
  // The package can be started only once, so each instance gets a copy of its code.
  const module = { exports: {} as Library };
  compileFunction(readFileSync(createRequire(__filename).resolve('@resvg/resvg-wasm'), 'utf8'), [
    'module',
  ])(module);
  await module.exports.initWasm(compiled.module);
  library = module.exports;
}

/** `bytes` is roughly the memory that the job takes. */
export function withRenderer<T>(
  markup: string,
  options: object,
  bytes: number,
  use: (renderer: Renderer) => T,
): T {
  const current = library;
  if (!current) throw new PixelwireError('PW_UNSUPPORTED', 'SVG can only be loaded asynchronously');
  // After a failure, its stack and its heap may be in any state.
  library = undefined;
  try {
    const renderer = new current.Resvg(markup, options);
    const result = use(renderer);
    renderer.free();
    if (bytes <= MAX_KEPT_BYTES) library = current;
    return result;
  } catch (error) {
    const { name, message } = error as Error;
    // resvg reports what it cannot parse as a plain Error.
    if (name === 'Error') throw damaged('SVG', message);
    if (name !== 'RuntimeError' && name !== 'RangeError') throw error;
    throw new PixelwireError(
      'PW_LIMIT',
      'this SVG drawing needs more memory than maxJobBytes allows, or is too complex to draw; make it smaller or simpler',
      { cause: error },
    );
  }
}
