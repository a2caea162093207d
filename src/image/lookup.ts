import { mapInBands } from '../kernels/bands';
import { bufferOf, type Samples } from './pixel-image';
import { fitRamp, packRamps } from './ramp';

function forThreeChannels<T>(items: readonly T[]): readonly T[] {
  return items.length === 1 ? [items[0], items[0], items[0]] : items;
}

/** Straight tables, as most are, become arithmetic on 16 samples at a time. */
function applyByteTables(source: Samples, target: Samples, tables: readonly Samples[]): boolean {
  const channels = tables.length;
  return mapInBands(source, target, source.length / channels, (simd) => {
    const ramps = tables.map(fitRamp);
    const isStraight = ramps.every((ramp) => ramp !== undefined);
    const kernel = isStraight ? 'rampBytes' : 'lookUpBytes';
    const constants = simd.put(
      isStraight
        ? packRamps(forThreeChannels(ramps))
        : Buffer.concat(forThreeChannels(tables).map(bufferOf)),
    );
    return (from, to, pixels) => simd.kernels[kernel](from, to, pixels * channels, constants);
  });
}

/**
 * Writes `table[v]` for each sample; `target` may be `source`. There is one table for all samples, or
 * three for interleaved RGB. Each has the depth of `target`, and 256 or 65536 entries to suit `source`.
 */
export function applyTables(source: Samples, target: Samples, tables: readonly Samples[]): void {
  const isBytes = source.BYTES_PER_ELEMENT === 1 && target.BYTES_PER_ELEMENT === 1;
  if (isBytes && applyByteTables(source, target, tables)) return;
  const [first, second, third] = tables;
  if (tables.length === 1) {
    for (let i = 0; i < source.length; i++) target[i] = first[source[i]];
    return;
  }
  for (let i = 0; i < source.length; i += 3) {
    target[i] = first[source[i]];
    target[i + 1] = second[source[i + 1]];
    target[i + 2] = third[source[i + 2]];
  }
}
