// Finds the palette entries that show as bands, and those that can be spared to soften them.
import type { Contacts } from './contacts';
import { squaredDistance } from './packed-color';

export interface Entry {
  color: number;
  /** Its place in the tree of splits. */
  node: TreeNode;
}

export interface TreeNode {
  parent?: TreeNode;
}

type Pair = readonly [number, number];

function meanAndDeviation(values: number[]): [mean: number, deviation: number] {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length;
  return [mean, Math.sqrt(variance)];
}

/** For each entry, the share of its neighbours that have it too: near 1 where it forms flat areas. */
function selfFrequencies(contacts: Contacts): number[] {
  return Array.from(contacts.totals, (_, entry) => contacts.frequency(entry, entry));
}

/** Entries that form flat areas and border a close colour that does too; the most visible first. */
export function bandingEntries(entries: Entry[], contacts: Contacts, tau: number): number[] {
  const selves = selfFrequencies(contacts);
  const [mean, deviation] = meanAndDeviation(selves);
  // A frequency ends at 1, which mean + deviation passes once half of the entries are flat.
  const flatAbove = Math.min(mean + deviation, (mean + 1) / 2);
  const flat = [...entries.keys()].filter((entry) => selves[entry] > flatAbove);
  const visibility = new Map<number, number>();
  for (const entry of flat) {
    const usual = (1 - selves[entry]) / (entries.length - 1);
    for (const other of flat) {
      const step = squaredDistance(entries[entry].color, entries[other].color);
      if (other === entry || step > tau * tau || contacts.frequency(entry, other) <= usual)
        continue;
      visibility.set(entry, Math.max(visibility.get(entry) ?? 0, step * contacts.totals[entry]));
    }
  }
  return [...visibility].sort((a, b) => b[1] - a[1]).map(([entry]) => entry);
}

/** Entries whose boxes are the two halves of one. */
function siblingPairs(entries: Entry[]): Pair[] {
  const firstWith = (parent?: TreeNode): number =>
    entries.findIndex(({ node }) => node.parent === parent);
  return entries
    .map(({ node }, second): Pair => [firstWith(node.parent), second])
    .filter(([first, second]) => first < second);
}

/**
 * Siblings that form no flat areas, apart or merged; the cheapest to merge first. That takes in all
 * that never touch, which alone would be too few: in a large image nearly all siblings touch somewhere.
 */
export function sparePairs(entries: Entry[], contacts: Contacts): Pair[] {
  const { totals } = contacts;
  const selves = selfFrequencies(contacts);
  const [mean] = meanAndDeviation(selves);
  const staysWithin = (entry: number, other: number): number =>
    totals[entry] * (selves[entry] + contacts.frequency(entry, other));
  const isSpare = ([first, second]: Pair): boolean => {
    const merged =
      (staysWithin(first, second) + staysWithin(second, first)) /
      (totals[first] + totals[second] || 1);
    return Math.max(selves[first], selves[second], merged) < mean;
  };
  const costOf = ([first, second]: Pair): number =>
    (squaredDistance(entries[first].color, entries[second].color) *
      totals[first] *
      totals[second]) /
    (totals[first] + totals[second] || 1);
  return siblingPairs(entries)
    .filter(isSpare)
    .sort((a, b) => costOf(a) - costOf(b));
}
