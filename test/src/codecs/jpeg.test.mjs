import { expect } from 'chai';
import { crop, decode, encode } from '#engine';
import { decodeEmbeddedJpeg } from '#src/codecs/jpeg/decode';
import { orient } from '#src/operations/geometry/internal/orient';
import { resample } from '#src/operations/geometry/resample';
import { expectRejection } from '../../support/errors.mjs';
import { imageOf, noiseImage, withSettings } from '../../support/images.mjs';
import {
  editHeader,
  exifSegment,
  expectMeanError,
  onEachJpegPath,
  replaceJfif,
  segment,
  smoothImage,
} from '../../support/jpeg.mjs';
import { expectClose } from '../../support/pixels.mjs';

const photo = smoothImage('rgb24', 75, 52);
const END = Buffer.from([0xff, 0xd9]);
const editFrame = (file, change) =>
  editHeader(file, (marker, bytes) => {
    if (marker === 0xc0 || marker === 0xc2) change(bytes);
    return [bytes];
  });

/** Moves the height to a DNL segment after the first scan, and leaves `claimed` in the frame's header. */
function withLateHeight(file, claimed) {
  let height;
  const edited = editFrame(file, (frame) => {
    height = Buffer.from(frame.subarray(5, 7));
    frame.writeUInt16BE(claimed, 5);
  });
  const start = edited.indexOf(Buffer.from([255, 0xda])) + 2;
  const end = start + edited.toString('latin1', start).search(/\xff[\xc4\xd9]/);
  return Buffer.concat([edited.subarray(0, end), segment(0xdc, height), edited.subarray(end)]);
}

onEachJpegPath('saving JPEG', ({ save, load }) => {
  it('keeps gray gray and colour colour, at any size', async () => {
    for (const type of ['gray8', 'rgb24']) {
      for (const [width, height] of [
        [1, 1],
        [16, 16],
        [33, 7],
      ]) {
        const image = smoothImage(type, width, height);
        expectMeanError(await load(await save(image, { quality: 95 })), image, 2.5);
      }
    }
  });

  it('is truer and larger at a higher quality', async () => {
    const noise = noiseImage('gray8', 40, 40);
    const [low, high] = [await save(noise, { quality: 1 }), await save(noise, { quality: 100 })];
    expect(low.length).to.be.below(high.length / 2);
    expectMeanError(await load(high), noise, 0.6);
  });

  it('writes the process and the sampling that were asked for', async () => {
    for (const [progressive, marker] of [
      [false, 0xc0],
      [true, 0xc2],
    ]) {
      for (const [subsampling, factors] of [
        ['4:2:0', 0x22],
        ['4:2:2', 0x21],
        ['4:4:4', 0x11],
      ]) {
        const file = await save(photo, { progressive, subsampling, quality: 95 });
        expect(file[file.indexOf(Buffer.from([255, marker, 0, 17])) + 11]).to.equal(factors);
        expectMeanError(await load(file), photo, 2.5);
      }
    }
  });

  it('lays transparent pixels on the background', async () => {
    const clear = imageOf('gray8', 1, 1, [0], { alpha: [0] });
    const loaded = await load(await save(clear, { background: '#2080c0', quality: 100 }));
    expectMeanError(loaded, imageOf('rgb24', 1, 1, [0x20, 0x80, 0xc0]), 1.5);
  });

  it('carries dpi and comments, splitting a long comment between characters', async () => {
    const long = 'é'.repeat(40000);
    const loaded = await load(
      await save(photo, { dpiX: 300, dpiY: 150, comments: ['Tür 1', long] }),
    );
    expect(loaded.dpi).to.deep.equal({ x: 300, y: 150 });
    expect([loaded.comments[0], loaded.comments.slice(1).join('')]).to.deep.equal(['Tür 1', long]);
    expect(await load(await save(photo))).not.to.have.any.keys('dpi', 'comments');
  });

  it('refuses a side that the format cannot hold', () =>
    expectRejection(save(noiseImage('gray8', 70000, 1)), 'PW_UNSUPPORTED', '65500'));
});

onEachJpegPath('loading JPEG', ({ save, load, sharp, simd }) => {
  // sharp leaves some frames to jpeg-js, which rounds in its own way.
  const tolerance = sharp && !simd ? 3 : 0;
  let file, whole;
  before(async () => {
    file = await save(photo, { quality: 95 });
    whole = await load(file);
  });

  const quirks = {
    'no Huffman tables': () =>
      editHeader(file, (marker, bytes) => (marker === 0xc4 ? [] : [bytes])),
    'stray bytes between segments': () =>
      editHeader(file, (_, bytes) => [bytes, Buffer.from([0, 7, 255, 0, 255, 255])]),
    'a great many fill bytes': () => replaceJfif(file, Buffer.alloc(2 ** 20, 255)),
    'its height after the pixels': () => withLateHeight(file, 0),
    'too great a height that is corrected after the pixels': () => withLateHeight(file, 65535),
    'a second picture that has its height after the pixels': async () =>
      Buffer.concat([file, withLateHeight(await save(smoothImage('gray8', 8, 8)), 0)]),
    'stray bytes before its end': () =>
      Buffer.concat([file.subarray(0, -2), Buffer.alloc(40, 7), END]),
    'padding after its end': () => Buffer.concat([file, Buffer.alloc(999)]),
    'a second picture after its end': async () =>
      Buffer.concat([file, await save(smoothImage('gray8', 8, 8))]),
    'a thumbnail inside': async () =>
      replaceJfif(file, exifSegment(1, await save(smoothImage('gray8', 8, 8)))),
    'no end marker': () => file.subarray(0, -2),
    'half an end marker': () => file.subarray(0, -1),
    'the next frame in place of its end marker': () => Buffer.concat([file.subarray(0, -2), file]),
  };
  for (const [quirk, make] of Object.entries(quirks)) {
    it(`reads a frame with ${quirk} as whole`, async () => {
      const { data, info } = await load(await make());
      expectClose(data, whole.data, tolerance);
      expect(info).not.to.have.property('truncated');
    });
  }

  it('finds a late height between the scans of a progressive picture', async () => {
    const progressive = await save(photo, { progressive: true });
    expectMeanError(await load(withLateHeight(progressive, 0)), await load(progressive), 0);
  });

  it('says so when a frame is cut short before its late height', () =>
    expectRejection(load(withLateHeight(file, 0).subarray(0, -99)), 'PW_DECODE', 'its height'));

  it('turns, then crops, then scales, in all eight orientations', async () => {
    const area = { left: 6, top: 10, width: 40, height: 30 };
    const cropping = { cropLeft: 6, cropTop: 10, cropWidth: 40, cropHeight: 30 };
    for (let orientation = 1; orientation <= 8; orientation++) {
      const turned = replaceJfif(file, exifSegment(orientation));
      const upright = orient(whole, orientation);
      const small = resample(crop(upright, area), { width: 20, height: 15, filter: 'lanczos3' });
      expectMeanError(await load(turned), upright, 0);
      expectMeanError(await load(turned, cropping), crop(upright, area), 0);
      expectMeanError(await load(turned, { ...cropping, maxWidth: 20 }), small, 1);
      expectMeanError(await load(turned, { autoOrient: false }), whole, 0);
    }
  });

  it('takes the resolution from Exif where JFIF has none', async () => {
    expect((await load(replaceJfif(file, exifSegment(1)))).dpi.x).to.be.closeTo(118 * 2.54, 1e-9);
  });

  for (const progressive of [false, true]) {
    it(`notices a cut anywhere in a ${progressive ? 'progressive' : 'baseline'} frame`, async () => {
      const full = await save(smoothImage('rgb24', 33, 33), { progressive, quality: 30 });
      const dataStart = full.indexOf(Buffer.from([255, 0xda])) + 14;
      for (let length = full.length - 3; length > 2; length -= length > dataStart ? 23 : 199) {
        const cut = full.subarray(0, length);
        await expectRejection(load(cut, { maxWidth: 4 }), 'PW_DECODE', 'cut short');
        if (length < dataStart) continue;
        const { info } = await load(cut, { truncated: 'keep' });
        expect(info).to.include({ truncated: true, width: 33, height: 33 });
      }
    });
  }

  it('keeps the top of a frame that is cut short, and leaves the bottom gray', async () => {
    const cut = file.subarray(0, -400);
    for (const bytes of [cut, Buffer.concat([cut, END])]) {
      await expectRejection(load(bytes), 'PW_DECODE', 'set truncated to keep');
      const { data } = await load(bytes, { truncated: 'keep' });
      expectClose(data.subarray(0, 3 * 75 * 15), whole.data.subarray(0, 3 * 75 * 15), tolerance);
      expect([...data.subarray(-3)]).to.deep.equal([128, 128, 128]);
    }
  });

  it('notices data that is missing from the last rows, though the end marker is there', async () => {
    const full = await save(noiseImage('rgb24', 160, 160));
    for (const missing of [100, 300, 900]) {
      const spoilt = Buffer.concat([full.subarray(0, -2 - missing), END]);
      for (const params of [{}, { maxWidth: 20 }]) {
        await expectRejection(load(spoilt, params), 'PW_DECODE', 'cut short');
        expect((await load(spoilt, { ...params, truncated: 'keep' })).info.truncated).to.equal(
          true,
        );
      }
    }
  });

  it('refuses by name what it does not read', async () => {
    const refusals = [
      ['lossless JPEG', (frame) => (frame[1] = 0xc3)],
      ['hierarchical JPEG', (frame) => (frame[1] = 0xc5)],
      ['12-bit', (frame) => (frame[4] = 12)],
    ];
    for (const [name, change] of refusals)
      await expectRejection(load(editFrame(file, change)), 'PW_UNSUPPORTED', name);
  });

  it('refuses a size that is over the limit, or that the data cannot fill', async () => {
    await expectRejection(load(editFrame(file, (frame) => frame.fill(0xf0, 5, 9))), 'PW_LIMIT');
    const large = editFrame(file, (frame) => frame.fill(0x20, 5, 9));
    await expectRejection(load(large), 'PW_DECODE', 'cut short');
  });

  it('gives up on a header or a list of scans that does not end', async () => {
    const empty = segment(0xe5, []);
    const filler = Buffer.alloc(2 ** 20, empty);
    await expectRejection(load(replaceJfif(file, filler)), 'PW_DECODE', 'does not end');
    const scan = file.subarray(file.indexOf(Buffer.from([255, 0xda])), -2);
    const endless = Buffer.concat([file.subarray(0, -2), ...Array(200).fill(scan), END]);
    await expectRejection(load(endless), 'PW_DECODE', 'more scans');
  });
});

describe('a large progressive JPEG', () => {
  it('loads as its baseline twin does', async () => {
    const image = resample(smoothImage('gray8', 75, 52), { width: 2400, height: 1800 });
    const loaded = [];
    for (const progressive of [false, true]) {
      const file = await encode(image, { format: 'jpeg', progressive });
      loaded.push(await decode(replaceJfif(file, exifSegment(6)), { cropTop: 2300, maxWidth: 90 }));
    }
    expectMeanError(loaded[1], loaded[0], 0.5);
  });
});

describe('JPEG inside another format', () => {
  it('takes its tables from a stream of their own', async () => {
    const file = await withSettings({ sharp: false }, () =>
      encode(photo, { format: 'jpeg', quality: 95 }),
    );
    const tables = [file.subarray(0, 2)];
    const bare = editHeader(file, (marker, bytes) =>
      marker === 0xdb && tables.push(bytes) ? [] : [bytes],
    );
    expectMeanError(
      decodeEmbeddedJpeg(bare, { tables: Buffer.concat([...tables, END]), isYcc: true }),
      photo,
      2.5,
    );
  });
});
