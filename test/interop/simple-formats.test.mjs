// netpbm, ImageMagick and ffmpeg read what we write of the formats whose pixels we code ourselves.
import { expect } from 'chai';
import { load, loadAll, save } from '../support/codec-files.mjs';
import { imageOf, noiseImage, TYPES } from '../support/images.mjs';
import {
  expectDpi,
  expectSamePixels,
  pictureOf,
  pictureOfPnm,
  readWithMagick,
  tool,
  withFile,
} from './tools.mjs';

const NETPBM_READERS = {
  bmp: ['bmptopnm'],
  gif: ['giftopnm'],
  iff: ['ilbmtoppm'],
  palm: ['palmtopnm'],
  pnm: ['pamtopam'],
  ras: ['rasttopnm'],
};
/** ImageMagick has no IFF reader of its own, and Palm is judged by netpbm. */
const MAGICK_NAMES = { bmp: 'bmp', gif: 'gif', pnm: 'pnm', ras: 'sun' };
const VARIANTS = {
  gif: [{ interlace: true }, { backgroundIndex: 200 }],
  palm: [{ palmCompression: 'none' }, { palmCompression: 'rle' }],
  pnm: [{ ascii: true }, { pam: 'always' }],
};

const readWithNetpbm = (bytes, format) => pictureOfPnm(tool(...NETPBM_READERS[format], [], bytes));

function readWithFfmpeg(bytes, { width, height }) {
  const output = '-f rawvideo -pix_fmt rgba -'.split(' ');
  const raw = withFile(bytes, (path) => tool('ffmpeg', ['-v', 'error', '-i', path, ...output]));
  return { width, height, rgba: Uint16Array.from(raw, (sample) => 257 * sample) };
}

/** What the format may lose of a sample, on the 0-255 scale. */
function toleranceOf(format, { type }) {
  if (format === 'palm' && type.startsWith('rgb')) return 5.7;
  return format !== 'pnm' && (type === 'gray16' || type === 'rgb48') ? 0.5 : 0;
}

function withHoles(image) {
  const alpha = Buffer.alloc(image.width * image.height, Buffer.of(255, 0, 255, 255, 0));
  return { ...image, alpha };
}

// 17×13 is under 256 pixels, so that GIF need not drop a colour.
const IMAGES = [
  ...TYPES.map((type) => noiseImage(type, 17, 13)),
  ...[2, 3, 40, 256].map((colors) => noiseImage('paletted8', 30, 9, { colors })),
  noiseImage('gray8', 301, 203),
];

describe('files that we write', () => {
  for (const format of Object.keys(NETPBM_READERS)) {
    for (const params of [{}, ...(VARIANTS[format] ?? [])]) {
      const name = `${format} ${JSON.stringify(params)}`;
      const judge = (read) => () => {
        for (const image of IMAGES)
          expectSamePixels(read(save(format, image, params)), image, toleranceOf(format, image));
      };
      it(
        `netpbm reads ${name}`,
        judge((bytes) => readWithNetpbm(bytes, format)),
      );
      if (MAGICK_NAMES[format])
        it(
          `ImageMagick reads ${name}`,
          judge((bytes) => readWithMagick(bytes, MAGICK_NAMES[format])),
        );
    }
  }

  it('ImageMagick reads the alpha of BMP and PAM', () => {
    for (const format of ['bmp', 'pnm']) {
      for (const image of TYPES.map((type) => noiseImage(type, 17, 13, { alpha: true })))
        expectSamePixels(
          readWithMagick(save(format, image), format),
          image,
          toleranceOf(format, image),
        );
    }
  });

  it('ffmpeg reads the mask of IFF, and netpbm the colours under it', () => {
    const image = noiseImage('paletted8', 17, 13);
    const bytes = save('iff', withHoles(image));
    expectSamePixels(readWithFfmpeg(bytes, image), withHoles(image));
    expectSamePixels(readWithNetpbm(bytes, 'iff'), image);
  });

  it('netpbm finds the transparent colour of Palm', () => {
    const image = imageOf('paletted8', 2, 1, [0, 1], {
      palette: [
        [1, 2, 3],
        [0x44, 0x55, 0x66],
      ],
      alpha: [255, 0],
    });
    expect(`${tool('palmtopnm', ['-transparent'], save('palm', image))}`).to.equal('#445566\n');
  });

  it('netpbm reads a Palm bitmap whose compressed length needs 32 bits', () => {
    const image = noiseImage('rgb24', 300, 200);
    expectSamePixels(
      readWithNetpbm(save('palm', image), 'palm'),
      image,
      toleranceOf('palm', image),
    );
  });

  it('ImageMagick plays a GIF animation with holes, at its delay', () => {
    const frames = [1, 2, 3].map((seed) => noiseImage('paletted8', 17, 13, { seed }));
    const images = [withHoles(frames[0]), frames[1], withHoles(frames[2])];
    const bytes = save('gif', images, { frameDelay: 250 });
    const whole = tool('convert', ['gif:-', '-coalesce', 'miff:-'], bytes);
    images.forEach((image, i) => expectSamePixels(readWithMagick(whole, 'miff', i), image));
    expect(`${tool('identify', ['-format', '%T ', 'gif:-'], bytes)}`).to.equal('25 25 25 ');
  });

  it('ImageMagick reads the dpi of BMP', () => {
    expectDpi(readWithMagick(save('bmp', IMAGES[0], { dpiX: 300, dpiY: 72 }), 'bmp').dpi, {
      x: 300,
      y: 72,
    });
  });

  it('ImageMagick reads the comments of GIF and PNM', () => {
    for (const format of ['gif', 'pnm']) {
      const { comment } = readWithMagick(save(format, IMAGES[1], { comments: ['Tür 3'] }), format);
      expect(comment.trim()).to.equal('Tür 3');
    }
  });

  it('netpbm is not misled by any comment', () => {
    const comments = ['a\n1 1\r255\nENDHDR\n', 'é'.repeat(400), '\0\x21\xf9;', ''];
    for (const [format, params] of [['pnm'], ['pnm', { pam: 'always' }], ['gif'], ['iff']])
      expectSamePixels(
        readWithNetpbm(save(format, IMAGES[1], { ...params, comments }), format),
        IMAGES[1],
      );
  });
});

describe('files that netpbm writes', () => {
  const [bilevel, gray, indexed, rgb, deep] = [
    'bilevel',
    'gray8',
    'paletted8',
    'rgb24',
    'rgb48',
  ].map(
    // pnmtorast misplaces the bits of a row's last byte unless they fill it.
    (type) => noiseImage(type, type === 'bilevel' ? 40 : 37, 21),
  );
  const WRITERS = [
    ...['-os2', '-bpp=4', '-bpp=8', '-bpp=24'].map((option) => [
      'bmp',
      indexed,
      'ppmtobmp',
      option,
    ]),
    ...['-interlace', '-nolzw', '-noclear'].map((option) => ['gif', gray, 'pamtogif', option]),
    ...['-nocompress', '-aga', '-24force'].map((option) => ['iff', indexed, 'ppmtoilbm', option]),
    ...[bilevel, gray, indexed, rgb].map((image) => ['ras', image, 'pnmtorast', '-rle']),
    ...[bilevel, gray, rgb, deep].map((image) => ['pnm', image, 'pnmtoplainpnm']),
    ...['-scanline_compression', '-rle_compression', '-packbits_compression'].flatMap((option) => [
      ['palm', bilevel, 'pnmtopalm', option],
      ['palm', indexed, 'pnmtopalm', option, '-depth=8', '-colormap'],
    ]),
    ['palm', rgb, 'pnmtopalm', '-depth=16'],
  ];
  for (const [format, image, command, ...options] of WRITERS) {
    it(`reads ${image.type} from ${command} ${options.join(' ')}`, () => {
      const bytes = tool(command, options, save('pnm', image));
      const isLossy = format === 'palm' && image === rgb;
      expectSamePixels(load(bytes), pictureOf(image), isLossy ? 9 : 0);
    });
  }
});

describe('files that ImageMagick writes', () => {
  it('gives the frames of an optimized GIF animation as they were', () => {
    const frames = [0, 1, 2, 3].map((step) => {
      const image = noiseImage('paletted8', 40, 30);
      image.data.fill(step, 100 * step, 100 * step + 90);
      return step === 2 ? withHoles(image) : image;
    });
    const stream = Buffer.concat(frames.map((image) => save('pnm', image, { pam: 'always' })));
    const bytes = tool(
      'convert',
      '-dispose background pam:- -layers optimize gif:-'.split(' '),
      stream,
    );
    const loaded = loadAll(bytes);
    expect(loaded).to.have.length(4);
    loaded.forEach((image, i) => expectSamePixels(image, frames[i]));
  });
});
