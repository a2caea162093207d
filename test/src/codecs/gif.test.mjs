import { expect } from 'chai';
import { Canvas } from '#src/codecs/gif/canvas';
import { buildGif, samples } from '../../fuzz/builders/gif.mjs';
import { le16, load, loadAll, loadFile, patched, save } from '../../support/codec-files.mjs';
import { expectError } from '../../support/errors.mjs';
import { alphaOf, colorsOf, imageOf, noiseImage } from '../../support/images.mjs';

/** The red of each pixel, or null where it is transparent. */
const redsOf = (image) =>
  colorsOf(image)
    .filter((_, i) => i % 3 === 0)
    .map((red, pixel) => (image.alpha?.[pixel] === 0 ? null : red));

function countDrawnFrames(work) {
  const { draw } = Canvas.prototype;
  let count = 0;
  Canvas.prototype.draw = function (frame) {
    count++;
    draw.call(this, frame);
  };
  try {
    work();
  } finally {
    Canvas.prototype.draw = draw;
  }
  return count;
}

describe('GIF', () => {
  const COMPOSITED = [
    [10, 11, 12],
    [13, 11, 12],
    [10, 13, 12],
    [10, null, 51],
    [72, 72, 72],
  ];

  it('gives each frame as the whole canvas, after the disposal of the one before', () => {
    expect(loadAll(samples.disposals).map(redsOf)).to.deep.equal(COMPOSITED);
    const singly = COMPOSITED.map((_, imageIndex) => load(samples.disposals, { imageIndex }));
    expect(singly.map(redsOf)).to.deep.equal(COMPOSITED);
  });

  it('is true colour only where frames of several palettes show together', () => {
    const types = loadAll(samples.disposals).map(({ type }) => type);
    expect(types).to.deep.equal(['paletted8', 'paletted8', 'paletted8', 'rgb24', 'paletted8']);
  });

  it('draws each frame once, and none that cannot show', () => {
    expect(countDrawnFrames(() => loadAll(samples.disposals))).to.equal(5);
    expect(countDrawnFrames(() => load(samples.disposals, { imageIndex: 4 }))).to.equal(1);
  });

  it('grows a screen that is too small for the first frame', () => {
    expect(redsOf(load(buildGif(0, [{ left: 1, indices: [3] }])))).to.deep.equal([null, 13]);
  });

  it('refuses a frame with too few pixels', () => {
    expectError(() => load(buildGif(3, [{ width: 3, indices: [1, 2] }])), 'PW_DECODE', 'too few');
  });

  it('refuses a large screen that the file could never fill', () => {
    expectError(
      () => load(patched(samples.disposals, 6, le16(15000, 15000))),
      'PW_DECODE',
      'too short',
    );
  });

  it('gives a valid palette for an empty frame whose table is cut short', () => {
    const bytes = buildGif(1, [{ indices: [], firstGray: 50 }]).subarray(0, -10);
    expect(load(bytes).palette).to.have.length(3 * 4);
  });

  it('does not make many large canvases of a few bytes', () => {
    const bytes = patched(samples.disposals, 6, le16(3000, 3000));
    expectError(() => loadAll(bytes), 'PW_LIMIT', 'imageIndex');
    expect(load(bytes, { imageIndex: 1 }).width).to.equal(3000);
  });

  it('keeps pictures that fill the LZW table, interlaced or not', () => {
    const noise = noiseImage('paletted8', 200, 150, { colors: 256 });
    for (const image of [noise, { ...noise, data: Buffer.alloc(200 * 150, 7) }]) {
      for (const interlace of [false, true])
        expect(load(save('gif', image, { interlace }))).to.deep.equal(image);
    }
  });

  it('loses nothing of true colour with few colours, and hides alpha below half', () => {
    const image = imageOf('rgb24', 3, 1, [1, 2, 3, 4, 5, 6, 7, 8, 9], { alpha: [128, 127, 255] });
    expect(redsOf(load(save('gif', image)))).to.deep.equal([1, null, 7]);
  });

  it('saves an array as an animation in which no frame shows through another', () => {
    const frames = [
      imageOf('gray8', 2, 1, [1, 2]),
      imageOf('gray8', 2, 1, [3, 4], { alpha: [0, 255] }),
      imageOf('rgb24', 1, 1, [5, 0, 0]),
    ];
    expect(loadAll(save('gif', frames)).map(redsOf)).to.deep.equal([
      [1, 2],
      [null, 4],
      [5, null],
    ]);
  });

  it('saves a wholly transparent image', () => {
    const image = imageOf('rgb24', 1, 1, [1, 2, 3], { alpha: [0] });
    expect(alphaOf(load(save('gif', image)))).to.deep.equal([0]);
  });

  it('keeps the delay, loop count, background index and comments', () => {
    const frames = [noiseImage('bilevel', 2, 2), noiseImage('bilevel', 2, 2)];
    for (const loopCount of [0, 1, 3]) {
      const params = {
        frameDelay: 250,
        loopCount,
        backgroundIndex: 9,
        comments: ['é'.repeat(300), 'b'],
      };
      expect(loadFile(save('gif', frames, params)).info).to.deep.include({ ...params, count: 2 });
    }
  });
});
