import { PixelwireError } from '../../../errors';
import { commitRow } from '../../../kernels/floats/rows';
import type { FloatSpace } from '../../../kernels/floats/space';

const LONGEST_RUN = 4096;

/** Slow: for when a quicker sign points to such a voxel. */
export function refuseNonFinite(voxels: Float32Array): void {
  const at = voxels.findIndex((voxel) => !Number.isFinite(voxel));
  if (at < 0) return;
  throw new PixelwireError(
    'PW_INPUT',
    `voxels must be finite numbers, got ${voxels[at]} at number ${at}`,
  );
}

/** Copies voxels by way of `space`, and refuses any that is not finite. */
export function checkedCopy(space: FloatSpace, voxels: Float32Array): Float32Array {
  const scratch = space.reserve(Math.min(LONGEST_RUN, voxels.length));
  const copy = new Float32Array(voxels.length);
  for (let at = 0; at < voxels.length; at += LONGEST_RUN) {
    const run = voxels.subarray(at, at + LONGEST_RUN);
    space.write(scratch, run);
    // Only a finite voxel differs from itself by 0.
    if (commitRow(space, scratch, scratch, run.length) !== 0) refuseNonFinite(voxels);
    copy.set(space.block(scratch, run.length), at);
  }
  return copy;
}
