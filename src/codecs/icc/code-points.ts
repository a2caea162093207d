// HEIC, AVIF and PNG may name their colours by the numbers of ITU-T H.273, in place of a profile.
import type { CodePoints } from '../codec';
import { decodeLight } from '../shared/srgb';
import type { Curve } from './curves';
import { matrixModel, type ColorModel } from './model';
import { ProfileProblem } from './profile';
import { diagonal, type Matrix } from './stages';

const SRGB = { name: 'sRGB', rows: diagonal([1, 1, 1]) };

/** With the matrix from their linear light to that of sRGB. All have the white D65. */
const PRIMARIES: Record<number, { name: string; rows: Matrix } | undefined> = {
  1: SRGB,
  // Unspecified, and the two kinds of BT.601, which encoders write for pictures that are sRGB.
  2: SRGB,
  5: SRGB,
  6: SRGB,
  9: {
    name: 'BT.2020',
    rows: [
      [1.660491, -0.587641, -0.07285],
      [-0.12455, 1.1329, -0.008349],
      [-0.018151, -0.100579, 1.11873],
    ],
  },
  12: {
    name: 'Display P3',
    rows: [
      [1.22494, -0.22494, 0],
      [-0.042057, 1.042057, 0],
      [-0.019638, -0.078636, 1.098274],
    ],
  },
};

/** Browsers show the curves of video (1, 6, 14 and 15) as that of sRGB (13). */
const TRANSFERS: Record<number, Curve | undefined> = {
  ...Object.fromEntries([1, 2, 6, 13, 14, 15].map((code) => [code, decodeLight])),
  4: (value) => value ** 2.2,
  5: (value) => value ** 2.8,
  8: (value) => value,
};

const HDR_TRANSFERS: Record<number, string | undefined> = { 16: 'PQ', 18: 'HLG' };

export function nameOfCodePoints({ primaries }: CodePoints): string | undefined {
  return PRIMARIES[primaries]?.name;
}

export function modelOfCodePoints({ primaries, transfer }: CodePoints): ColorModel {
  const [known, curve, hdr] = [PRIMARIES[primaries], TRANSFERS[transfer], HDR_TRANSFERS[transfer]];
  if (known && curve) return matrixModel(curve, known.rows);
  throw new ProfileProblem(
    hdr
      ? `high dynamic range (${hdr}) is not supported`
      : `the colour primaries ${primaries} with the transfer curve ${transfer} are not supported`,
  );
}
