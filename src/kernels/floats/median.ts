type Pair = [low: number, high: number];

/** Batcher's merge exchange: putting these pairs in order, one after another, sorts any values. */
function sortingNetwork(size: number): Pair[] {
  const pairs: Pair[] = [];
  const top = 2 ** (Math.ceil(Math.log2(size)) - 1);
  for (let bit = top; bit >= 1; bit /= 2) {
    for (let span = top, distance = bit, wanted = 0; ; span /= 2) {
      for (let i = 0; i + distance < size; i++)
        if ((i & bit) === wanted) pairs.push([i, i + distance]);
      if (span === bit) break;
      [distance, wanted] = [span - bit, bit];
    }
  }
  return pairs;
}

/** The pairs of a sorting network on which the middle value, or the middle two, depend. */
export function medianNetwork(size: number): Uint32Array {
  const needed = new Set([(size - 1) >> 1, size >> 1]);
  const kept: Pair[] = [];
  for (const [low, high] of sortingNetwork(size).reverse()) {
    if (!needed.has(low) && !needed.has(high)) continue;
    needed.add(low).add(high);
    kept.push([low, high]);
  }
  return Uint32Array.from(kept.reverse().flat());
}
