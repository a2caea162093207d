// Local contrast and colour scales against OpenCV's.
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { clahe, crop, decode, heatmap, toGray16, toGray8 } from '#engine';
import { imageOf, noiseImage, samplesOf } from '../support/images.mjs';
import { expectClose } from '../support/pixels.mjs';
import { opencv } from './opencv.mjs';

const SETTINGS = [
  [2, 8, 8],
  [40, 8, 8],
  [3.5, 5, 3],
  [0, 4, 7],
  [0.01, 1, 1],
];
const claheIn = ([limit, across, down], plane) =>
  `cv2.createCLAHE(${limit}, (${across}, ${down})).apply(${plane})`;
const ours = (image, [clipLimit, ...tiles]) => samplesOf(clahe(image, { clipLimit, tiles }));

describe('colour operations, against OpenCV', () => {
  let photo;
  before(async () => {
    const whole = await decode(
      readFileSync(new URL('../../assets/samples/coffee.jpg', import.meta.url)),
    );
    photo = crop(whole, { left: 100, top: 50, width: 240, height: 168 });
  });

  it('clahe stays within one level on gray, whether or not the tiles divide the image', () => {
    const gray = toGray8(photo);
    const uneven = crop(gray, { width: 203, height: 160 });
    const tiny = noiseImage('gray8', 5, 3);
    for (const image of [gray, uneven, tiny, toGray16(uneven), noiseImage('gray16', 99, 61)]) {
      const expected = opencv(
        image,
        SETTINGS.map((settings) => claheIn(settings, 'image')),
      );
      SETTINGS.forEach((settings, i) => expectClose(ours(image, settings), expected[i], 1));
    }
  });

  it('clahe on colour equals that of Y in YCrCb, within a level on average', () => {
    const planes = 'cv2.split(cv2.cvtColor(image, cv2.COLOR_RGB2YCrCb))';
    const merged = `(lambda y, *rest: cv2.merge([${claheIn(SETTINGS[0], 'y')}, *rest]))(*${planes})`;
    const [expected] = opencv(photo, [`cv2.cvtColor(${merged}, cv2.COLOR_YCrCb2RGB)`]);
    const errors = ours(photo, SETTINGS[0]).map((sample, i) => Math.abs(sample - expected[i]));
    expect(errors.reduce((sum, error) => sum + error) / errors.length).to.be.below(1);
  });

  it("heatmap's scales stay within six levels of applyColorMap", () => {
    const ramp = imageOf('gray8', 256, 1, [...Array(256).keys()]);
    const names = ['inferno', 'magma', 'plasma', 'viridis', 'turbo'];
    const expected = opencv(
      ramp,
      names.map(
        (name) => `cv2.applyColorMap(image, cv2.COLORMAP_${name.toUpperCase()})[..., ::-1]`,
      ),
    );
    names.forEach((colors, i) => expectClose(samplesOf(heatmap(ramp, { colors })), expected[i], 6));
  });
});
