import { expect } from 'chai';
import { load, save } from '../support/codec-files.mjs';
import { imageOf, noiseImage, samplesOf, TYPES } from '../support/images.mjs';
import { grayTags, tiffOf } from '../support/tiff.mjs';
import {
  expectDpi,
  expectSamePixels,
  pictureOfPnm,
  readWithMagick,
  throughFiles,
  tool,
  withFile,
  writeWithMagick,
} from './tools.mjs';

const tiffinfo = (bytes) => withFile(bytes, (path) => tool('tiffinfo', ['-D', path]).toString());
const tiffcp = (options, bytes) => throughFiles('tiffcp', options.split(' '), bytes);
const byNetpbm = (bytes) =>
  withFile(bytes, (path) => pictureOfPnm(tool('tifftopnm', ['-byrow', path])));
const byLibtiff = (bytes) => readWithMagick(throughFiles('tiff2rgba', [], bytes), 'tiff');

/** Every other row starts with runs one longer, so that each fax code is used. */
function allRuns(longest) {
  const width = 2 * longest + 9;
  const data = Buffer.alloc(2 * width * longest, 1);
  for (let run = 0; run < longest; run++)
    data.fill(0, 2 * run * width + run, 2 * run * width + 2 * run);
  return { type: 'bilevel', width, height: 2 * longest, data };
}

function gradient(width, height) {
  const rgb = (i) => [40 + 2 * (i % width), 60 + 2 * Math.floor(i / width), 150 - (i % width)];
  return imageOf(
    'rgb24',
    width,
    height,
    Array.from({ length: width * height }, (_, i) => rgb(i)).flat(),
  );
}

describe('TIFF that we write', () => {
  for (const type of TYPES) {
    for (const tiffCompression of [
      'none',
      'packbits',
      'lzw',
      'deflate',
      ...(type === 'bilevel' ? ['group4'] : []),
    ]) {
      it(`is read by ImageMagick and netpbm: ${type}, ${tiffCompression}`, () => {
        const image = noiseImage(type, 181, 131);
        const bytes = save('tiff', image, { tiffCompression });
        expectSamePixels(readWithMagick(bytes, 'tiff'), image);
        expectSamePixels(byNetpbm(bytes), image);
      });
    }

    it(`keeps the alpha of ${type} for ImageMagick`, () => {
      const image = noiseImage(type, 19, 7, { alpha: true });
      expectSamePixels(readWithMagick(save('tiff', image), 'tiff'), image);
    });
  }

  it('has the default compression and the fewest bits', () => {
    const infoOf = (type, colors) => tiffinfo(save('tiff', noiseImage(type, 9, 9, { colors })));
    expect(infoOf('bilevel')).to.contain('CCITT Group 4').and.contain('Bits/Sample: 1');
    for (const [colors, bits] of [
      [2, 1],
      [3, 2],
      [16, 4],
      [17, 8],
    ])
      expect(infoOf('paletted8', colors)).to.contain('LZW').and.contain(`Bits/Sample: ${bits}`);
  });

  it('has pages, each with its dpi and comments', () => {
    const pages = TYPES.map((type, index) => ({
      ...noiseImage(type, 5 + index, 3),
      dpi: { x: 100.5 + index, y: 200 },
      comments: [`page ${index}`, 'café'],
    }));
    const bytes = save('tiff', pages);
    pages.forEach((page, index) => {
      const read = readWithMagick(bytes, 'tiff', index);
      expectSamePixels(read, page);
      expectDpi(read.dpi, page.dpi);
      expect(read.comment).to.equal(`page ${index}\ncafé`);
    });
    expect(tiffinfo(bytes)).to.contain('Page Number: 5-6').and.contain('105.5, 200 pixels/inch');
  });

  it('codes runs of every length as libtiff does', () => {
    const image = allRuns(2700);
    const bytes = save('tiff', image);
    for (const compression of ['none', 'g3', 'g3:2d:fill', 'g4'])
      expect(
        load(tiffcp(`-c ${compression}`, bytes)).data.equals(image.data),
        compression,
      ).to.equal(true);
  });
});

describe('TIFF that others write', () => {
  const LAYOUTS = [
    '-c none -B -r 5',
    '-c lzw:2 -B -8 -t -w 16 -l 32',
    '-c zip:2 -f lsb2msb',
    '-c packbits -8 -t -w 32 -l 16',
  ];
  for (const type of ['gray8', 'gray16', 'rgb24', 'rgb48']) {
    const planar =
      type === 'rgb24' ? ['-c lzw -p separate -r 7', '-c zip:2 -p separate -t -w 16 -l 16'] : [];
    for (const options of [...LAYOUTS, ...planar]) {
      it(`loads whole and cropped: ${type}, tiffcp ${options}`, () => {
        const image = noiseImage(type, 53, 41, { alpha: true });
        const plain = writeWithMagick(image, 'tiff');
        const bytes = tiffcp(options, plain);
        expectSamePixels(load(bytes), image);
        const part = { cropLeft: 17, cropTop: 15, cropWidth: 30, cropHeight: 19 };
        expectSamePixels(
          load(bytes, part),
          readWithMagick(writeWithMagick(image, 'tiff', ['-crop', '30x19+17+15']), 'tiff'),
        );
      });
    }
  }

  const FLOAT = '-define quantum:format=floating-point';
  const VARIANTS = [
    ...[2, 4, 6, 10, 12, 14, 32].map((depth) => `-depth ${depth} -compress none`),
    '-depth 32 -compress zip -define tiff:predictor=2 -define tiff:endian=msb',
    // ImageMagick 6 cannot read back its own 24-bit floats.
    ...[16, 32, 64].map(
      (depth) => `-depth ${depth} ${FLOAT} -compress zip -define tiff:predictor=3`,
    ),
    `-depth 32 ${FLOAT} -compress lzw -define tiff:predictor=1 -define tiff:endian=msb`,
    '-colorspace CMYK -depth 16',
    '-interlace plane -depth 16',
    '-colors 300 -type Palette -depth 16',
    '-colors 4 -depth 8 -type Palette',
    '-monochrome -compress fax',
    '-colorspace gray -define quantum:polarity=min-is-white',
  ];
  for (const options of VARIANTS) {
    it(`loads as ImageMagick reads it: ${options}`, () => {
      const bytes = writeWithMagick(noiseImage('rgb48', 23, 17), 'tiff', options.split(' '));
      expectSamePixels(load(bytes), readWithMagick(bytes, 'tiff'), 0.6);
    });
  }

  it('follows the byte order of 24-bit samples as libtiff swaps it', () => {
    const littleEndian = tiffOf([0x80, 0x34, 0x12], grayTags(1, 1, 24));
    expect(samplesOf(load(tiffcp('-B', littleEndian)))).to.deep.equal([0x1234]);
  });

  it("loads ImageMagick's 24-bit samples within one 8-bit level, in either byte order", () => {
    const image = noiseImage('rgb48', 23, 17);
    for (const order of ['lsb', 'msb']) {
      const options = ['-depth', '24', '-define', `tiff:endian=${order}`];
      expectSamePixels(load(writeWithMagick(image, 'tiff', options)), image, 1);
    }
  });

  it('loads in all eight orientations', () => {
    const { data } = noiseImage('gray8', 5, 3);
    for (let orientation = 1; orientation <= 8; orientation++) {
      const bytes = tiffOf(data, { ...grayTags(5, 3), 274: orientation });
      const upright = tool('convert', ['tiff:-', '-auto-orient', 'pgm:-'], bytes);
      expectSamePixels(load(bytes), pictureOfPnm(upright));
    }
  });

  for (const options of [
    '-c jpeg -r 16',
    '-c jpeg:r -t -w 16 -l 32',
    '-c jpeg:r -p separate -r 8',
  ]) {
    it(`loads as libtiff reads it: tiffcp ${options}`, () => {
      const bytes = tiffcp(
        options,
        writeWithMagick(gradient(53, 41), 'tiff', ['-type', 'TrueColor']),
      );
      expectSamePixels(load(bytes), byLibtiff(bytes), 6);
    });
  }

  it('loads subsampled YCbCr as libtiff reads it', () => {
    const { data } = noiseImage('rgb24', 12, 8);
    for (const unit of [
      [1, 1],
      [2, 1],
      [2, 2],
      [4, 2],
    ]) {
      const tags = {
        ...grayTags(11, 7),
        262: 6,
        277: 3,
        530: unit,
        532: [16, 235, 128, 240, 128, 240],
      };
      const bytes = tiffOf(
        data.map((value) => 64 + value / 2),
        tags,
      );
      expectSamePixels(load(bytes), byLibtiff(bytes), 3);
    }
  });

  it('loads LogL and both kinds of LogLuv as libtiff reads them', () => {
    const [width, height] = [127, 40];
    const { data } = noiseImage('rgb24', width, height);
    const literal = (y, base, spread) => [
      width,
      ...data.subarray(y * width, (y + 1) * width).map((value) => base + (value % spread)),
    ];
    const run = (value) => [126 + width, value];
    const rows = (rowOf) => Array.from({ length: height }, (_, y) => rowOf(y)).flat(2);
    const luminance = (y) => [literal(y, 58, 7), literal(y + 1, 0, 256)];
    const files = [
      tiffOf(rows(luminance), { ...grayTags(width, height, 16), 259: 34676, 262: 32844 }),
      tiffOf(
        rows((y) => [...luminance(y), run(60 + y), literal(y + 2, 150, 80)]),
        { ...grayTags(width, height, 16), 259: 34676, 262: 32845, 277: 3 },
      ),
      tiffOf(
        data.map((value, i) => (i % 3 === 0 ? 160 + value / 8 : value)),
        { ...grayTags(width, height, 16), 259: 34677, 262: 32845, 277: 3 },
      ),
    ];
    for (const bytes of files) expectSamePixels(load(bytes), byLibtiff(bytes), 1);
  });

  it('loads Lab near the colours that it was made from', () => {
    // ImageMagick's white is D65, and ours D50.
    const image = gradient(53, 41);
    expectSamePixels(
      load(writeWithMagick(image, 'tiff', ['-colorspace', 'Lab', '-depth', '16'])),
      image,
      25,
    );
  });
});
