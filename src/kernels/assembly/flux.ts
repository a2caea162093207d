// The flux between two rows of 32-bit floats. `floats/flux.ts` has the plain loop. It may write
// three floats past `count`.
import { CONSTANT, conductanceOf } from './shared/conductance';
import { loadFloats, storeFloats } from './shared/floats';

export function conductRow(
  samples: usize,
  neighbors: usize,
  flux: usize,
  count: usize,
  law: i32,
  scale: f32,
): void {
  const scales = f32x4.splat(scale);
  for (let i: usize = 0; i < count; i += 4) {
    const gap = f32x4.sub(loadFloats(neighbors + i), loadFloats(samples + i));
    if (law === CONSTANT) {
      storeFloats(flux + i, gap);
    } else {
      const weight = inline.always(conductanceOf(law, f32x4.mul(f32x4.mul(gap, gap), scales)));
      storeFloats(flux + i, f32x4.mul(gap, weight));
    }
  }
}
