import { expect } from 'chai';
import { blur, decode, fromRaw, MjpegSplitter, toRaw } from '#engine';
import { photo } from '../support/scenes.mjs';
import { chunksOf } from '../support/streams.mjs';
import { tool } from './tools.mjs';

const ffmpeg = (args, input) => tool('ffmpeg', ['-v', 'error', ...args.split(' ')], input);
const FORMATS = {
  gray8: 'gray',
  gray16le: 'gray16le',
  gray16be: 'gray16be',
  rgb: 'rgb24',
  bgr: 'bgr24',
  rgba: 'rgba',
  bgra: 'bgra',
  rgb565le: 'rgb565le',
  rgb565be: 'rgb565be',
};
const YUV = { yuyv: 'yuyv422', uyvy: 'uyvy422', nv12: 'nv12', nv21: 'nv21', i420: 'yuv420p' };

function convert(bytes, { width, height }, from, to, scale = '') {
  const filter = `scale=flags=neighbor+accurate_rnd+full_chroma_int${scale}`;
  return ffmpeg(
    `-f rawvideo -pix_fmt ${from} -s ${width}x${height} -i - -vf ${filter} -f rawvideo -pix_fmt ${to} -`,
    bytes,
  );
}

function worstDifference(a, b) {
  expect(a.length).to.equal(b.length);
  return a.reduce((worst, sample, i) => Math.max(worst, Math.abs(sample - b[i])), 0);
}

describe('camera formats beside ffmpeg', () => {
  const size = { width: 102, height: 68 };
  const image = photo('coffee', size.width, size.height);

  for (const [format, name] of Object.entries(FORMATS)) {
    it(`reads ffmpeg's ${format} frame as it does, and writes it back`, () => {
      const frame = convert(image.data, size, 'rgb24', name);
      const loaded = fromRaw(frame, { format, ...size });
      const common = { gray8: 'gray', gray16: 'gray16le', rgb24: 'rgb24' }[loaded.type];
      expect(worstDifference(loaded.data, convert(frame, size, name, common))).to.be.at.most(
        format.includes('565') ? 7 : 0,
      );
      expect(toRaw(loaded, { format }).equals(frame)).to.equal(true);
    });
  }

  for (const [format, name] of Object.entries(YUV)) {
    it(`reads ffmpeg's ${format} frames in each matrix and range`, () => {
      for (const [matrix, range] of [
        ['bt601', 'limited'],
        ['bt709', 'limited'],
        ['bt601', 'full'],
        ['bt709', 'full'],
      ]) {
        const frame = convert(
          image.data,
          size,
          'rgb24',
          name,
          `:out_color_matrix=${matrix}:out_range=${range}`,
        );
        const expected = convert(
          frame,
          size,
          name,
          'rgb24',
          `:in_color_matrix=${matrix}:in_range=${range}`,
        );
        expect(
          worstDifference(fromRaw(frame, { format, matrix, range, ...size }).data, expected),
          `${matrix} ${range}`,
        ).to.be.at.most(1);
      }
    });

    it(`takes ffmpeg's ${format} frame of an odd size`, () => {
      const odd = blur(photo('coffee', 51, 35), { sigma: 5 });
      const loaded = fromRaw(convert(odd.data, odd, 'rgb24', name), {
        format,
        width: 51,
        height: 35,
      });
      // ffmpeg stretches 26 chroma samples over 51 pixels, so only the average can be close.
      const total = loaded.data.reduce((sum, sample, i) => sum + Math.abs(sample - odd.data[i]), 0);
      expect(total / odd.data.length).to.be.below(4);
    });
  }

  for (const order of ['rggb', 'bggr', 'grbg', 'gbrg']) {
    it(`demosaics ${order} as OpenCV does, away from the edge`, () => {
      const { width, height } = size;
      const mosaic = Buffer.alloc(width * height).map(
        (_, i) =>
          image.data[3 * i + 'rgb'.indexOf(order[2 * (Math.floor(i / width) % 2) + (i % 2)])],
      );
      const inner = (rgb) =>
        rgb
          .subarray(6 * width, -6 * width)
          .filter((_, i) => i % (3 * width) >= 6 && i % (3 * width) < 3 * width - 6);
      const script = `import sys, cv2, numpy
mosaic = numpy.frombuffer(sys.stdin.buffer.read(), 'u1').reshape(${height}, ${width})
sys.stdout.buffer.write(cv2.cvtColor(mosaic, cv2.COLOR_Bayer${order.toUpperCase()}2RGB).tobytes())`;
      const expected = tool('/usr/bin/python3', ['-c', script], mosaic);
      expect(
        worstDifference(
          inner(fromRaw(mosaic, { format: `bayer-${order}`, ...size }).data),
          inner(expected),
        ),
      ).to.equal(0);
    });
  }

  it("writes packed1 as ffmpeg's monob", () => {
    const frame = convert(image.data, size, 'rgb24', 'monob');
    const gray = convert(frame, size, 'monob', 'gray');
    const ours = toRaw({ type: 'gray8', ...size, data: gray }, { format: 'packed1' });
    expect(convert(ours, size, 'monob', 'gray').equals(gray)).to.equal(true);
  });

  for (const muxer of ['mjpeg', 'mpjpeg']) {
    it(`cuts ffmpeg's ${muxer} stream, in chunks of random sizes, into its frames`, async () => {
      const source = '-f lavfi -i testsrc2=size=160x120 -frames:v 20 -c:v mjpeg -threads 1';
      const stream = ffmpeg(`${source} -f ${muxer} -`);
      const lines = String(ffmpeg(`${source} -f framecrc -`)).split('\n');
      const lengths = lines
        .filter((line) => line.startsWith('0,'))
        .map((line) => Number(line.split(',')[4]));
      for (const largest of [3, 700, 40000]) {
        const splitter = new MjpegSplitter(1e6);
        const frames = chunksOf(stream, largest).flatMap((chunk) => splitter.push(chunk));
        expect(frames.map(({ length }) => length))
          .to.have.length(20)
          .and.deep.equal(lengths);
        expect(await decode(frames.at(-1))).to.include({ width: 160, height: 120 });
      }
    });
  }
});
