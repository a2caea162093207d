import { copyInto } from '../../image/copy';
import { bufferOf } from '../../image/pixel-image';
import { checkJobBytes } from '../../limits';
import { withSimd, type Simd } from '../simd';

/** The kernels work on whole runs of up to this many floats, and so reach past the end of a row. */
export const RUN_FLOATS = 32;

/** Whose work it is, and the memory that the work holds outside the space. It all counts against `maxJobBytes`. */
export interface Job {
  id: string;
  otherBytes: number;
}

/**
 * One array of 32-bit floats, in the kernels' memory where there is SIMD. Blocks and rows are named
 * by their offset in it, so that a kernel and its plain loop take the same arguments.
 */
export class FloatSpace {
  private view = new Float32Array(0);
  /** The same memory. Making a view for each row would take as long as copying the row. */
  private bytes: Buffer = Buffer.alloc(0);
  private reserved = 0;

  constructor(
    private readonly job: Job,
    readonly simd?: Simd,
  ) {}

  /** The offset of a block with any content. Reserve all blocks first: growing later means a copy. */
  reserve(count: number): number {
    const start = this.reserved;
    this.reserved += count + RUN_FLOATS;
    checkJobBytes(this.job.otherBytes + 4 * this.reserved, this.job.id);
    return this.simd ? this.simd.reserve(4 * (count + RUN_FLOATS)) / 4 : start;
  }

  /** A view that holds until the next `reserve`. */
  get floats(): Float32Array {
    if (this.simd) {
      // Growing WebAssembly memory empties the views of it.
      if (this.view.length === 0) this.view = new Float32Array(this.simd.memory);
    } else if (this.view.length < this.reserved) {
      const grown = new Float32Array(this.reserved);
      grown.set(this.view);
      this.view = grown;
    }
    return this.view;
  }

  block(offset: number, count: number): Float32Array {
    return this.floats.subarray(offset, offset + count);
  }

  /** Copies in floats, which may lie in shared memory. */
  write(offset: number, source: ArrayBufferView): void {
    const { floats } = this;
    if (this.bytes.length !== floats.byteLength) this.bytes = bufferOf(floats);
    copyInto(this.bytes, 4 * offset, bufferOf(source));
  }
}

/**
 * Runs `work` with SIMD, or else without: also when its blocks turn out not to fit the kernels' memory.
 * Not for work that calls users' functions: those may call other operations, which would move that memory.
 */
export function withFloatSpace<T>(job: Job, work: (space: FloatSpace) => T): T {
  const results: T[] = [];
  withSimd((simd) => results.push(work(new FloatSpace(job, simd))));
  return results.length > 0 ? results[0] : work(new FloatSpace(job));
}
