// ICC profiles put together by hand, and files that carry them.
import { deflateSync } from 'node:zlib';
import { writeChunks } from '#src/codecs/png/chunks';
import { be16, be32, bytesOf, le32, patched } from './codec-files.mjs';

const fixed = (...values) => be32(...values.map((value) => Math.round(value * 65536)));
const padded = (bytes) => Buffer.concat([bytes], 4 * Math.ceil(bytes.length / 4));
const typed = (type, ...parts) => padded(bytesOf(type, be32(0), parts));
const D50 = [0.9642, 1, 0.8249];

export const gammaCurve = (gamma) => typed('para', be16(0, 0), fixed(gamma));
export const SRGB_CURVE = typed('para', be16(3, 0), [
  fixed(2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045),
]);

/** The XYZ of red, green and blue under D50, as the published profiles have them. */
export const SRGB = [
  [0.43607, 0.22249, 0.01392],
  [0.38515, 0.71687, 0.09708],
  [0.14307, 0.06061, 0.7141],
];
export const DISPLAY_P3 = [
  [0.51512, 0.2412, -0.00105],
  [0.29198, 0.69225, 0.04189],
  [0.1571, 0.06657, 0.78407],
];

export function profileOf({ space = 'RGB ', pcs = 'XYZ ', version = 2, name = 'Test' }, given) {
  const description =
    version === 2
      ? typed('desc', be32(name.length + 1), name, Buffer.alloc(79))
      : typed('mluc', be32(1, 12), 'enUS', be32(2 * name.length, 28), [
          Buffer.from(name, 'utf16le').swap16(),
        ]);
  const tags = Object.entries({ desc: description, wtpt: typed('XYZ ', fixed(...D50)), ...given });
  let end = 132 + 12 * tags.length;
  const table = tags.map(([tag, { length }]) => [tag, be32((end += length) - length, length)]);
  const kind = space === 'CMYK' ? 'prtr' : 'mntr';
  const header = bytesOf(be32(end, 0), version, 0x20, 0, 0, kind, space, pcs, Buffer.alloc(12), [
    ['acsp', Buffer.alloc(28), fixed(...D50), Buffer.alloc(48)],
  ]);
  return bytesOf(header, be32(tags.length), table, [tags.map(([, bytes]) => bytes)]);
}

export function matrixProfile(primaries, curve, facts = {}) {
  const tags = [...'rgb'].flatMap((letter, c) => [
    [`${letter}XYZ`, typed('XYZ ', fixed(...primaries[c]))],
    [`${letter}TRC`, curve],
  ]);
  return profileOf(facts, Object.fromEntries(tags));
}

export const grayProfile = (curve) => profileOf({ space: 'GRAY' }, { kTRC: curve });

export const P3_PROFILE = matrixProfile(DISPLAY_P3, SRGB_CURVE, { version: 4, name: 'Display P3' });

/** A made-up device, from its samples as 0..1 to Lab. Its black is L* = 10. */
function labOf(samples) {
  const [r, g, b] =
    samples.length === 4 ? samples.slice(0, 3).map((ink) => (1 - ink) * (1 - samples[3])) : samples;
  return [10 + 90 * (0.3 * r + 0.6 * g + 0.1 * b), 50 * (r - g), 45 * (g - b)];
}

/** That device as a table of the type `mft1`, `mft2` or `mAB `, for 3 or 4 channels. */
export function tableProfile(type, channels) {
  const side = 5;
  const nodes = Array.from({ length: side ** channels }, (_, node) =>
    Array.from(
      { length: channels },
      (_, c) => Math.floor(node / side ** (channels - 1 - c)) % side,
    ),
  );
  const units = nodes
    .map((node) => labOf(node.map((step) => step / (side - 1))))
    .flatMap(([l, a, b]) => [l / 100, (a + 128) / 255, (b + 128) / 255]);
  const scaled = (values, full) => values.map((value) => Math.round(value * full));
  const ramp = (gamma) => Array.from({ length: 256 }, (_, i) => (i / 255) ** gamma);
  const times = (count, part) => Array(count).fill(part);
  const [input, output] = [times(channels, ramp(1.2)).flat(), times(3, ramp(1)).flat()];
  const start = [channels, 3, side, 0, fixed(1, 0, 0, 0, 1, 0, 0, 0, 1)];
  const tables = {
    mft1: () => [start, scaled([...input, ...units, ...output], 255)],
    mft2: () => [
      start,
      be16(256, 256, ...scaled(input, 65535), ...scaled(units, 0xff00), ...scaled(output, 65535)),
    ],
    'mAB '() {
      const parts = [
        times(3, gammaCurve(1)),
        fixed(0.9, 0, 0, 0, 1, 0.1, 0, 0, 1, 0.1, -0.05, 0),
        [gammaCurve(1.3), gammaCurve(1), gammaCurve(1)],
        [
          Buffer.concat([bytesOf(times(channels, side))], 16),
          2,
          0,
          0,
          0,
          be16(...scaled(units, 65535)),
        ],
        times(channels, typed('curv', be32(3), be16(0, 28000, 65535))),
      ].map((part) => padded(bytesOf(part)));
      let end = 32;
      return [
        channels,
        3,
        0,
        0,
        be32(...parts.map(({ length }) => (end += length) - length)),
        parts,
      ];
    },
  };
  const facts = { space: channels === 4 ? 'CMYK' : 'RGB ', pcs: 'Lab ' };
  return profileOf(
    { ...facts, version: type === 'mAB ' ? 4 : 2 },
    { A2B0: typed(type, tables[type]()) },
  );
}

const AFTER_IHDR = 33;

export const withPngChunk = (png, type, ...parts) =>
  bytesOf(png.subarray(0, AFTER_IHDR), writeChunks(type, bytesOf(parts)), png.subarray(AFTER_IHDR));

/** `file` is a WebP file with the extended header. */
export function withWebpChunk(file, name, flag, body) {
  const chunk = bytesOf(name, le32(body.length), body, Buffer.alloc(body.length % 2));
  const joined = bytesOf(file.subarray(0, 30), chunk, file.subarray(30));
  return patched(patched(joined, 4, le32(joined.length - 8)), 20, joined[20] | flag);
}

/** For each format: a file that we saved with a dpi, with this profile put into it. */
export const EMBEDDERS = {
  png: (file, profile) => withPngChunk(file, 'iCCP', 'name', 0, 0, deflateSync(profile)),
  webp: (file, profile) => withWebpChunk(file, 'ICCP', 0x20, profile),
  jpeg(file, profile) {
    const parts = [profile.subarray(0, 100), profile.subarray(100)].map((part, i) =>
      bytesOf(0xff, 0xe2, be16(16 + part.length), 'ICC_PROFILE', 0, i + 1, 2, part),
    );
    return bytesOf(file.subarray(0, 2), parts.reverse(), file.subarray(2));
  },
  psd(file, profile) {
    const lengthAt = 30 + file.readUInt32BE(26);
    const resource = bytesOf('8BIM', be16(1039, 0), be32(profile.length), profile);
    const length = be32(file.readUInt32BE(lengthAt) + resource.length);
    return bytesOf(file.subarray(0, lengthAt), length, resource, file.subarray(lengthAt + 4));
  },
  /** Grows a header of 40 bytes to that of version 5. */
  bmp(file, profile) {
    const place = le32(file.length + 84 - 14, profile.length, 0);
    const added = bytesOf(Buffer.alloc(16), 'DEBM', Buffer.alloc(52), place);
    const joined = bytesOf(file.subarray(0, 54), added, file.subarray(54), profile);
    return patched(joined, 10, le32(file.readUInt32LE(10) + 84, 124));
  },
};
