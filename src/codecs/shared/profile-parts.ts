export const DAMAGED_PROFILE = { problem: 'the profile is damaged' };

/** "ICC_PROFILE" and a zero come first, then the part's number and the count of parts. */
const PART_NUMBER_AT = 12;
const PART_HEADER_BYTES = 14;

/** The colour profile that a JPEG file holds in these APP2 segments. */
export function joinProfile(segments: readonly Buffer[]): Buffer | undefined {
  if (segments.length === 0) return undefined;
  const inOrder = segments.toSorted((a, b) => a[PART_NUMBER_AT] - b[PART_NUMBER_AT]);
  return Buffer.concat(inOrder.map((body) => body.subarray(PART_HEADER_BYTES)));
}
