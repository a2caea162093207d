import { expect } from 'chai';
import jpeg from 'jpeg-js';
import { MjpegSplitter } from '#engine';
import { noiseImage } from '../../../support/images.mjs';
import { chunksOf } from '../../../support/streams.mjs';

const frameOf = (seed, side = 24) =>
  jpeg.encode({
    width: side,
    height: side,
    data: noiseImage('gray8', 4 * side, side, { seed }).data,
  }).data;
const [first, second, third] = [1, 2, 3].map((seed) => frameOf(seed));

function withThumbnail(frame, strayBytes = []) {
  const body = Buffer.concat([Buffer.from('Exif\0\0'), frameOf(9, 8)]);
  const head = Buffer.of(0xff, 0xe1, (body.length + 2) >> 8, body.length + 2);
  return Buffer.concat([
    frame.subarray(0, 2),
    head,
    body,
    Buffer.from(strayBytes),
    frame.subarray(2),
  ]);
}

function split(parts, largest, splitter = new MjpegSplitter(1e6)) {
  return chunksOf(Buffer.concat(parts), largest).flatMap((chunk) => splitter.push(chunk));
}

/** How many bytes the searches of Buffers pass over during `work`. */
function bytesSearched(work) {
  const { indexOf, lastIndexOf } = Buffer.prototype;
  let total = 0;
  Buffer.prototype.indexOf = function (value, from = 0) {
    const found = indexOf.call(this, value, from);
    total += (found < 0 ? this.length : found) - from;
    return found;
  };
  Buffer.prototype.lastIndexOf = function (value) {
    const found = lastIndexOf.call(this, value);
    total += this.length - found;
    return found;
  };
  try {
    work();
  } finally {
    Object.assign(Buffer.prototype, { indexOf, lastIndexOf });
  }
  return total;
}

describe('MjpegSplitter', () => {
  it('finds the same frames in chunks of any size, between multipart headers', () => {
    const header = Buffer.from('\r\n--frame\r\nContent-Type: image/jpeg\r\n\r\n');
    for (const largest of [1, 2, 7, 500, 1e6]) {
      expect(split([header, first, second, header, third], largest)).to.deep.equal([
        first,
        second,
        third,
      ]);
    }
  });

  it('does not end a frame at its thumbnail, even with stray bytes after that', () => {
    const frames = [withThumbnail(first), withThumbnail(second, [0, 0, 7]), third];
    for (const largest of [1, 1e6]) expect(split(frames, largest)).to.deep.equal(frames);
  });

  it('skips a frame that is cut short at any byte, and finds the next', () => {
    const larger = frameOf(4, 200);
    for (let length = 0; length < first.length - 2; length++) {
      const frames = split([first.subarray(0, length), second, third, larger], 3000);
      expect(
        frames.map((frame) => frame.length),
        `cut at ${length}`,
      ).to.deep.equal([second.length, third.length, larger.length]);
    }
  });

  const [open1, open2, open3] = [first, second, third].map((frame) => frame.subarray(0, -2));

  it('takes whole frames that have no end marker, and adds one', () => {
    for (const lineEnd of ['\r\n', '\n']) {
      const head = Buffer.from(['', '--b', 'Content-Type: image/jpeg', '', ''].join(lineEnd));
      const parts = [head, open1, head, open2, head, open3, Buffer.from(`${lineEnd}--b--`)];
      for (const largest of [1, 50, 1e6])
        expect(split(parts, largest)).to.deep.equal([first, second, third]);
    }
  });

  it('takes such frames with nothing between them, the last when the stream ends', () => {
    const splitter = new MjpegSplitter();
    const frames = split([open1, open2, open3], 100, splitter);
    expect([...frames, ...splitter.finish()]).to.deep.equal([first, second, third]);
  });

  it('does not take the headers of the next part for the missing data of a frame', () => {
    const head = Buffer.from('\r\n--boundary\r\nContent-Type: image/jpeg\r\n\r\n');
    for (let missing = 1; missing < 60; missing++)
      expect(split([open1.subarray(0, -missing), head, second], 1e6)).to.deep.equal([second]);
  });

  it('recovers after garbage, and after joining in the middle of a frame', () => {
    for (let seed = 0; seed < 20; seed++) {
      const garbage = noiseImage('gray8', 5000, 1, { seed }).data;
      expect(split([first.subarray(700), second, garbage, third], 300)).to.deep.equal([
        second,
        third,
      ]);
    }
  });

  it('keeps a frame with a thumbnail and stray bytes after one that is cut short inside its own', () => {
    const frame = withThumbnail(second, [0, 0, 7]);
    for (const largest of [1, 1e6]) {
      const parts = [frame.subarray(0, 40), frame, frame.subarray(0, 40), frame];
      expect(split(parts, largest)).to.deep.equal([frame, frame]);
    }
  });

  const falseSegments = Buffer.alloc(30_000, 'ffd8ffe0d9d9', 'hex');
  for (const [name, parts, largest] of [
    ['a long segment in tiny chunks', [Buffer.from('ffd8ffe1ffff', 'hex'), Buffer.alloc(65533)], 8],
    ['false segments that overlap', [falseSegments, falseSegments, Buffer.alloc(65536)], 1e6],
  ]) {
    it(`searches each byte only a few times in ${name}, and finds the next frame`, () => {
      const searched = bytesSearched(() =>
        expect(split([...parts, second], largest)).to.deep.equal([second]),
      );
      const { length } = Buffer.concat(parts);
      expect(searched).to.be.within(length / 2, 5 * length);
    });
  }

  it('gives up a frame that never ends, in bounded memory', () => {
    const splitter = new MjpegSplitter(10_000);
    split([first.subarray(0, -2), Buffer.alloc(2e6, 7)], 1000, splitter);
    expect(splitter.oversized).to.equal(1);
    expect(splitter.allocatedBytes).to.be.below(25_000);
    expect(split([second], 1000, splitter)).to.deep.equal([second]);
  });
});
