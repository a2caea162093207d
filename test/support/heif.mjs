// HEIC and AVIF files put together by hand, around one picture that x265 and libaom have coded.
import { be16, be32, bytesOf } from './codec-files.mjs';
import { PHONE_EXIF } from './exif.mjs';
import { P3_PROFILE } from './profiles.mjs';

/** The picture is 64×48, with these colours in its quarters, row by row. */
export const QUARTERS = [
  [200, 60, 40],
  [40, 180, 70],
  [50, 70, 210],
  [230, 220, 200],
];

const CODINGS = {
  heic: {
    item: 'hvc1',
    configType: 'hvcC',
    codedHeight: 64,
    config:
      'AQNwAAAAAAAAAAAAHvAA/P34+AAADwMgAAEAGEABDAH//wNwAAADAJAAAAMAAAMAHroCQCEAAQAqQgEBA3AAAAMA' +
      'kAAAAwAAAwAeoCCBBZbq5Ka5uBAQMCAAAAMAIAAAAwAhIgABAAZEAcFzwIk=',
    data:
      'AAAAvigBrwngIzUt/99X//pYch3baR07u/Uo/5727yLb/3l219+jvTf+Qofh6/2MmaqBJGp//FanP3wV5Av80ECb' +
      'H2vRTEMXmtAkmlZp4GOnB8nWOkDT6IRHeFNkC7lY3iggMCmpT2OmevaiPaTaFUnYUJtkbkYCJ+4wPkWPxKDPwqAx' +
      'esR0I8jxufvMvlbDvhQ0lmce60ZzOAVICsIlwLfNjt457Xogw6d0tZnfvJIWQnOf1r7R3E6EG1Mdwu1Sxew=',
  },
  avif: {
    item: 'av01',
    configType: 'av1C',
    codedHeight: 48,
    config: 'gSAAAA==',
    data: 'EgAKCTgVf72EBDQaQDIyRIAAQQQRQLhoE+UG+TrvLEz4yCjTsa+qBXsoR7NSJfUngB7EIBRyqw4pmzLnQmm74NE=',
  },
};

export function box(type, ...parts) {
  const body = bytesOf(parts);
  return bytesOf(be32(8 + body.length), type, body);
}

const fullBox = (type, version, ...parts) => box(type, version, 0, 0, 0, parts);

export const turnedLeft = (turns) => box('irot', turns);
export const mirrored = (isLeftToRight) => box('imir', Number(isLeftToRight));
export const codePoints = (primaries, transfer) =>
  box('colr', 'nclx', be16(primaries, transfer, 6), 0x80);
export const iccProfile = (profile) => box('colr', 'prof', profile);

const [GRID, EXIF, FIRST_TILE] = [1, 2, 3];

/** As phones write it: a grid of tiles, here `columns` in one row. `properties` are the grid's boxes. */
export function buildHeif(
  format,
  { columns = 1, properties = [], tileProperties = [], exif } = {},
) {
  const { item, configType, codedHeight, config, data } = CODINGS[format];
  const tiles = Array.from({ length: columns }, (_, i) => FIRST_TILE + i);
  const ofTile = [
    box(configType, Buffer.from(config, 'base64')),
    fullBox('ispe', 0, be32(64, codedHeight)),
    ...tileProperties,
  ];
  const ofGrid = [fullBox('ispe', 0, be32(64 * columns, 48)), ...properties];
  const links = (boxes, first) => [boxes.length, boxes.map((_, i) => 0x80 + first + i)];
  const items = [
    [GRID, 'grid', bytesOf(0, 0, 0, columns - 1, be16(64 * columns, 48))],
    ...(exif ? [[EXIF, 'Exif', bytesOf(be32(6), 'Exif\0\0', exif)]] : []),
    ...tiles.map((id) => [id, item, Buffer.from(data, 'base64')]),
  ];
  const header = (start) =>
    bytesOf(
      box('ftyp', format, be32(0), 'mif1', format, 'miaf'),
      fullBox('meta', 0, [
        fullBox('hdlr', 0, be32(0), 'pict', Buffer.alloc(13)),
        fullBox('pitm', 0, be16(GRID)),
        fullBox('iloc', 0, 0x44, 0, be16(items.length), [
          items.map(([id, , { length }]) => [
            be16(id, 0, 1),
            be32((start += length) - length, length),
          ]),
        ]),
        fullBox('iinf', 0, be16(items.length), [
          items.map(([id, type]) =>
            box('infe', 2, 0, 0, Number(id !== GRID), be16(id, 0), type, 0),
          ),
        ]),
        fullBox('iref', 0, [
          box('dimg', be16(GRID, columns, ...tiles)),
          exif ? box('cdsc', be16(EXIF, 1, GRID)) : [],
        ]),
        box('iprp', box('ipco', ofTile, ofGrid), [
          fullBox('ipma', 0, be32(1 + columns), [
            [be16(GRID), links(ofGrid, ofTile.length + 1)],
            tiles.map((id) => [be16(id), links(ofTile, 1)]),
          ]),
        ]),
      ]),
    );
  const contents = items.map(([, , bytes]) => bytes);
  return bytesOf(header(header(0).length + 8), box('mdat', contents));
}

/** Files for the tests of bad files. */
export const heifSamples = (format) => ({
  tiles: buildHeif(format, { columns: 2, tileProperties: [codePoints(12, 13)] }),
  phone: buildHeif(format, {
    properties: [iccProfile(P3_PROFILE), turnedLeft(3)],
    exif: PHONE_EXIF,
  }),
});
