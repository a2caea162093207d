// Our conversion to sRGB against that of LittleCMS, which Pillow calls.
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { load } from '../support/codec-files.mjs';
import { noiseImage } from '../support/images.mjs';
import { P3_PROFILE, tableProfile } from '../support/profiles.mjs';
import { tiffOf } from '../support/tiff.mjs';
import { tool } from './tools.mjs';

const LITTLE_CMS = `
import io, sys
from PIL import Image, ImageCms
image = Image.open(io.BytesIO(sys.stdin.buffer.read()))
profile = io.BytesIO(image.info['icc_profile'])
result = ImageCms.profileToProfile(image, profile, ImageCms.createProfile('sRGB'), outputMode='RGB')
sys.stdout.buffer.write(result.tobytes())`;

const SIDE = 96;
const SPACES = { GRAY: [1, 1], 'RGB ': [3, 2], CMYK: [4, 5] };

/** From the Debian packages colord-data, icc-profiles-free and libgs-common. */
const INSTALLED = [
  ...['AdobeRGB1998', 'ProPhotoRGB', 'ECI-RGBv2', 'Rec709', 'sRGB'].map((name) => `colord/${name}`),
  ...['a98', 'default_cmyk', 'ps_cmyk', 'sgray', 'rommrgb', 'esrgb'].map(
    (name) => `ghostscript/${name}`,
  ),
  ...['Gray', 'Gray-CIE_L', 'sRGB', 'CineonLog_M'],
];

function expectLikeLittleCms(file) {
  const [ours, theirs] = [load(file).data, tool('/usr/bin/python3', ['-c', LITTLE_CMS], file)];
  const isInk = file.includes('CMYK');
  const step = theirs.length / ours.length;
  const total = theirs.reduce(
    (sum, value, i) => sum + Math.abs(value - ours[Math.floor(i / step)]),
    0,
  );
  expect(total / theirs.length, 'the mean difference').to.be.below(isInk ? 1.5 : 0.5);
}

function noiseWith(profile) {
  const [channels, photometric] = SPACES[profile.toString('latin1', 16, 20)];
  const { data } = noiseImage('gray8', channels * SIDE, SIDE);
  const bits = Array(channels).fill(8);
  return tiffOf(data, {
    256: SIDE,
    257: SIDE,
    258: bits,
    262: photometric,
    277: channels,
    34675: profile,
  });
}

const installed = (name) => readFileSync(`/usr/share/color/icc/${name}.icc`);

describe('colour profiles, against LittleCMS', () => {
  for (const name of INSTALLED) it(name, () => expectLikeLittleCms(noiseWith(installed(name))));

  it('Display P3', () => expectLikeLittleCms(noiseWith(P3_PROFILE)));

  for (const type of ['mft1', 'mft2', 'mAB ']) {
    for (const channels of [3, 4]) {
      it(`a table of the type ${type} with ${channels} channels`, () =>
        expectLikeLittleCms(noiseWith(tableProfile(type, channels))));
    }
  }

  for (const name of ['ghostscript/default_cmyk', 'colord/AdobeRGB1998']) {
    it(`${name} in the JPEG and PSD files of ImageMagick`, () => {
      const tiff = noiseWith(installed(name));
      const [jpeg, psd] = ['jpeg', 'psd'].map((format) =>
        tool('convert', ['tiff:-', '-quality', '98', `${format}:-`], tiff),
      );
      expectLikeLittleCms(jpeg);
      expect(load(psd).data.equals(load(tiff).data)).to.equal(true);
    });
  }
});
