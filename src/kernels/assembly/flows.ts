// The flows between two rows of 32-bit floats. `floats/flows.ts` has the plain loop. It may write
// three floats past `count`.
import { CONSTANT, weigh } from './shared/conductance';
import { loadFloats, storeFloats } from './shared/floats';

export function conductRow(
  samples: usize,
  neighbors: usize,
  flows: usize,
  count: usize,
  law: i32,
  scale: f32,
): void {
  const scales = f32x4.splat(scale);
  for (let i: usize = 0; i < count; i += 4) {
    const gap = f32x4.sub(loadFloats(neighbors + i), loadFloats(samples + i));
    if (law === CONSTANT) {
      storeFloats(flows + i, gap);
    } else {
      const weight = inline.always(weigh(law, f32x4.mul(f32x4.mul(gap, gap), scales)));
      storeFloats(flows + i, f32x4.mul(gap, weight));
    }
  }
}
