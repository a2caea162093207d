import { noiseImage } from '../../support/images.mjs';
import { PHONE_EXIF } from '../../support/exif.mjs';
import { EMBEDDERS, P3_PROFILE, withWebpChunk } from '../../support/profiles.mjs';
import { buildAnimation } from '../../support/webp.mjs';

const parts = await buildAnimation(9, 7, [
  { image: noiseImage('rgb24', 9, 7) },
  { image: noiseImage('rgb24', 4, 3, { alpha: true }), left: 2, top: 4, clearsAfter: true },
  { image: noiseImage('rgb24', 3, 3), replaces: true },
]);

export const samples = {
  parts,
  described: EMBEDDERS.webp(withWebpChunk(parts, 'EXIF', 0x08, PHONE_EXIF), P3_PROFILE),
};
