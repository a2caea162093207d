/**
 * Otsu's threshold: the lowest value of the upper class, in the split of the histogram that has the
 * most variance between its two classes. Nothing, if only one value occurs.
 */
export function otsuThreshold(counts: Uint32Array): number | undefined {
  const total = counts.reduce((sum, count) => sum + count, 0);
  const totalSum = counts.reduce((sum, count, v) => sum + count * v, 0);
  let best: number | undefined;
  for (let v = 0, below = 0, sumBelow = 0, most = 0; v < counts.length; v++) {
    below += counts[v];
    sumBelow += counts[v] * v;
    const above = total - below;
    if (below === 0 || above === 0) continue;
    const variance = below * above * (sumBelow / below - (totalSum - sumBelow) / above) ** 2;
    if (variance > most) [best, most] = [v + 1, variance];
  }
  return best;
}
