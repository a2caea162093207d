// HEIC, AVIF, animated WebP and Exif, against libheif, libavif, ImageMagick and ExifTool.
import { readFileSync, renameSync } from 'node:fs';
import { expect } from 'chai';
import { decode, decodeAll, encode, probe, stopWorkers } from '#engine';
import { PHONE_EXIF, PHONE_FACTS } from '../support/exif.mjs';
import { noiseImage } from '../support/images.mjs';
import { expectMeanError, smoothImage } from '../support/jpeg.mjs';
import { expectSamePixels, readWithMagick, tool, withFile, writeWithMagick } from './tools.mjs';

/** These tools tell formats by their extensions. */
function converted(bytes, [from, to], command, argumentsOf) {
  return withFile(bytes, (input, output) => {
    renameSync(input, `${input}.${from}`);
    tool(command, argumentsOf(`${input}.${from}`, `${output}.${to}`));
    return readFileSync(`${output}.${to}`);
  });
}

const avifOf = (png, ...options) =>
  converted(png, ['png', 'avif'], 'avifenc', (input, output) => [
    ...options,
    '-s',
    '10',
    input,
    output,
  ]);
const heicOf = (png, ...options) =>
  converted(png, ['png', 'heic'], 'heif-enc', (input, output) => [
    ...options,
    '-q',
    '95',
    '-o',
    output,
    input,
  ]);

describe('the files of phones', () => {
  after(stopWorkers);
  const image = smoothImage('rgb24', 75, 53);
  const png = writeWithMagick(image, 'png');

  it('loads HEIC of an odd size, with a thumbnail, and at 10 bits', async () => {
    expectMeanError(await decode(heicOf(png, '-t', '16')), image, 3);
    expectMeanError(await decode(heicOf(writeWithMagick(image, 'png48'), '-b', '10')), image, 3);
  });

  it('loads AVIF at 8, 10 and 12 bits', async () => {
    for (const depth of ['8', '10', '12'])
      expectMeanError(await decode(avifOf(png, '-d', depth, '--min', '0', '--max', '4')), image, 2);
  });

  it('loads the alpha and the gray of both', async () => {
    const gray = smoothImage('gray8', 64, 64);
    const file = writeWithMagick({ ...gray, alpha: Buffer.alloc(64 * 64, 200) }, 'png');
    for (const bytes of [heicOf(file), avifOf(file, '-y', '400', '--min', '0', '--max', '0')])
      expectSamePixels(await decode(bytes), readWithMagick(file, 'png'), 6);
  });

  it('crops, turns and mirrors AVIF in that order', async () => {
    for (const [turns, axis] of [0, 1, 2, 3].flatMap((turns) => [
      [turns, 0],
      [turns, 1],
    ])) {
      const file = avifOf(
        png,
        '-l',
        '--crop',
        '4,2,60,40',
        '--irot',
        `${turns}`,
        '--imir',
        `${axis}`,
      );
      const steps = [
        '-crop',
        '60x40+4+2',
        '+repage',
        '-rotate',
        `${-90 * turns}`,
        axis ? '-flop' : '-flip',
      ];
      expectSamePixels(
        await decode(file),
        readWithMagick(writeWithMagick(image, 'png', steps), 'png'),
      );
    }
  });

  it('reads the position that ExifTool puts in each format', async () => {
    const tags = [
      '-Model=Phone',
      '-GPSLatitude*=-12.25',
      '-GPSLongitude*=100.5',
      '-DateTimeOriginal=2021:02:03 04:05:06',
    ];
    const files = ['jpeg', 'tiff', 'png', 'psd'].map((format) => writeWithMagick(image, format));
    for (const bytes of [...files, heicOf(png), avifOf(png)]) {
      expect(
        await probe(
          tool('exiftool', [...tags.map((tag) => tag.replace('-', '-Exif:')), '-'], bytes),
        ),
      ).to.deep.include({
        camera: 'Phone',
        date: '2021-02-03T04:05:06',
        position: { latitude: -12.25, longitude: 100.5 },
      });
    }
  });

  for (const format of ['jpeg', 'png', 'webp', 'tiff', 'psd']) {
    it(`writes Exif in ${format} that ExifTool reads`, async () => {
      const file = await encode({ ...image, exif: PHONE_EXIF }, { format });
      const [facts] = JSON.parse(tool('exiftool', ['-json', '-n', '-'], file));
      expect(facts).to.include({
        Model: 'Phone 7',
        Orientation: 1,
        ExposureTime: 1 / 250,
        DateTimeOriginal: '2023:11:30 17:45:02',
        GPSLatitude: PHONE_FACTS.position.latitude,
        GPSAltitude: PHONE_FACTS.position.altitude,
      });
      expect(facts).not.to.have.property('Warning');
    });
  }

  it('writes a WebP animation that libwebp plays', async () => {
    const frames = [1, 2].map((seed) => ({
      ...noiseImage('rgb24', 9, 6, { seed, alpha: true }),
      frameDelay: 40 * seed,
    }));
    const file = await encode(frames, { format: 'webp', lossless: true, loopCount: 5 });
    const script = `
import io, sys
from PIL import Image, ImageSequence
for frame in ImageSequence.Iterator(Image.open(io.BytesIO(sys.stdin.buffer.read()))):
    print(frame.convert('RGBA').getchannel('A').tobytes().hex(), frame.info['duration'], frame.info['loop'])`;
    const lines = frames.map(
      ({ alpha, frameDelay }) => `${alpha.toString('hex')} ${frameDelay} 5\n`,
    );
    expect(tool('/usr/bin/python3', ['-c', script], file).toString()).to.equal(lines.join(''));
  });

  it('loads the partial frames that gif2webp makes', async () => {
    const frames = [0, 1, 2, 3].map((step) => {
      const frame = noiseImage('paletted8', 40, 30);
      frame.data.fill(step, 200 * step + 45, 200 * step + 60);
      return frame;
    });
    const gif = await encode(frames, { format: 'gif' });
    const file = converted(gif, ['gif', 'webp'], 'gif2webp', (input, output) => [
      input,
      '-o',
      output,
    ]);
    const loaded = await decodeAll(file);
    expect(loaded).to.have.length(frames.length);
    loaded.forEach((frame, index) => expectSamePixels(frame, frames[index]));
  });
});
