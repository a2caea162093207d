// HarfBuzz's C interface, straight from the WebAssembly file of harfbuzzjs. That package's own
// wrapper is an ES module that starts asynchronously, and `annotate` is a synchronous function.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { PixelwireError } from '../../../../errors';

type FunctionName = 'malloc' | 'free' | '__wasm_call_ctors' | `hb_${string}`;
type Exports = Record<FunctionName, (...values: number[]) => number> & {
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
  __indirect_function_table: { grow(count: number, value: unknown): number };
};

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Record<string, unknown> };
};

/** One piece of an outline: the point that it ends at, after any control points. */
export interface PathCommand {
  startsContour: boolean;
  coordinates: number[];
}

const PAGE_BYTES = 65536;
const SCRATCH_BYTES = 4096;
const [I32, F32] = [0x7f, 0x7d];
const DRAW_CALLBACKS = { move_to: 2, line_to: 2, quadratic_to: 4, cubic_to: 6 };

/** A table holds only WebAssembly functions, so this passes `callback` through a module that exports its import. */
function asWasmFunction(types: number[], callback: (...values: number[]) => void): unknown {
  const section = (id: number, ...bytes: number[]): number[] => [id, bytes.length, ...bytes];
  const name = [1, 'f'.charCodeAt(0)];
  const bytes = Uint8Array.of(
    ...Buffer.from('\0asm\x01\0\0\0'),
    ...section(1, 1, 0x60, types.length, ...types, 0),
    ...section(2, 1, ...name, ...name, 0, 0),
    ...section(7, 1, ...name, 0, 0),
  );
  return new WebAssembly.Instance(new WebAssembly.Module(bytes), { f: { f: callback } }).exports.f;
}

function fail(): never {
  throw new PixelwireError('PW_LIMIT', 'there is not enough memory for the fonts');
}

export class HarfBuzz {
  readonly c: Exports;
  /** Room for the arguments and results of one call. */
  readonly scratch: number;
  private readonly drawFunctions: number;
  private path: PathCommand[] = [];

  constructor() {
    const file = readFileSync(createRequire(__filename).resolve('harfbuzzjs/dist/harfbuzz.wasm'));
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(file), {
      wasi_snapshot_preview1: { proc_exit: fail },
      env: {
        _abort_js: fail,
        _setitimer_js: () => 0,
        _emscripten_runtime_keepalive_clear: () => 0,
        emscripten_resize_heap: (bytes: number) => this.grow(bytes >>> 0),
      },
    });
    const c = (this.c = exports as Exports);
    c.__wasm_call_ctors();
    this.scratch = c.malloc(SCRATCH_BYTES);
    this.drawFunctions = c.hb_draw_funcs_create();
    for (const [name, count] of Object.entries(DRAW_CALLBACKS)) {
      const types = [I32, I32, I32, ...Array<number>(count).fill(F32), I32];
      const callback = asWasmFunction(types, (...values) => {
        this.path.push({ startsContour: name === 'move_to', coordinates: values.slice(3, -1) });
      });
      const pointer = c.__indirect_function_table.grow(1, callback);
      c[`hb_draw_funcs_set_${name}_func`](this.drawFunctions, pointer, 0, 0);
    }
  }

  /** A view that lasts until the next call, since that may move the memory. */
  bytes(pointer: number, length: number): Buffer {
    return Buffer.from(this.c.memory.buffer, pointer, length);
  }

  integers(pointer: number, length: number): Int32Array {
    return new Int32Array(this.c.memory.buffer, pointer, length);
  }

  /** The caller frees the copy. */
  copyIn(bytes: Buffer): number {
    const pointer = this.c.malloc(bytes.length + 1) || fail();
    this.bytes(pointer, bytes.length).set(bytes);
    return pointer;
  }

  /** Copies a blob's bytes, and releases it. */
  takeBlob(blob: number): Buffer {
    const { c } = this;
    const bytes = Buffer.from(this.bytes(c.hb_blob_get_data(blob, 0), c.hb_blob_get_length(blob)));
    c.hb_blob_destroy(blob);
    return bytes;
  }

  /** In font units, with y upwards. */
  outline(font: number, glyph: number): PathCommand[] {
    this.path = [];
    this.c.hb_font_draw_glyph(font, glyph, this.drawFunctions, 0);
    return this.path;
  }

  private grow(bytes: number): boolean {
    const { memory } = this.c;
    try {
      memory.grow(Math.ceil((bytes - memory.buffer.byteLength) / PAGE_BYTES));
      return true;
    } catch {
      return false;
    }
  }
}

let instance: HarfBuzz | undefined;

export function harfBuzz(): HarfBuzz {
  return (instance ??= new HarfBuzz());
}

/** The number for a four-letter OpenType tag. */
export function tagOf(name: string): number {
  return Buffer.from(name, 'latin1').readInt32BE();
}
