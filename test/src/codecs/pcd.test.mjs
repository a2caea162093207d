import { expect } from 'chai';
import { buildPcd, samples, yccAt } from '../../fuzz/builders/pcd.mjs';
import { load, save } from '../../support/codec-files.mjs';
import { expectError } from '../../support/errors.mjs';
import { noiseImage } from '../../support/images.mjs';

const pixelAt = ({ data, width }, x, y) => [...data.subarray(3 * (y * width + x)).subarray(0, 3)];

describe('PhotoCD', () => {
  it('gives Y, Cb and Cr of each size as stored', () => {
    for (const [resolution, width, height] of [
      ['base-16', 192, 128],
      ['base-4', 384, 256],
      ['base', 768, 512],
    ]) {
      const image = load(samples.landscape, { resolution, colorConversion: false });
      expect(image).to.include({ type: 'rgb24', width, height });
      for (const [x, y] of [
        [0, 0],
        [5, 3],
        [width - 1, height - 1],
      ])
        expect(pixelAt(image, x, y)).to.deep.equal(yccAt(x, y));
    }
  });

  it("converts by Kodak's formula, and clips", () => {
    const image = load(samples.landscape);
    // Y, Cb and Cr are 100, 150 and 90 at the first place, and 250, 225 and 90 at the second.
    expect(pixelAt(image, 100, 0)).to.deep.equal([79, 175, 129]);
    expect(pixelAt(image, 250, 0)).to.deep.equal([255, 255, 255]);
  });

  it('gives the luma alone as gray', () => {
    const image = load(samples.landscape, { monochrome: true });
    expect([image.type, image.data[768 + 9]]).to.deep.equal(['gray8', yccAt(9, 1)[0]]);
  });

  it('turns the picture as the file says', () => {
    const corners = [
      [191, 0],
      [191, 127],
      [0, 127],
    ];
    corners.forEach((corner, i) => {
      const image = load(buildPcd({ quarterTurns: i + 1 }), {
        resolution: 'base-16',
        colorConversion: false,
      });
      expect([image.width, pixelAt(image, 0, 0)]).to.deep.equal([
        i === 1 ? 192 : 128,
        yccAt(...corner),
      ]);
    });
  });

  it('is not written', () => {
    expectError(() => save('pcd', noiseImage('rgb24', 2, 2)), 'PW_UNSUPPORTED', 'only read');
  });
});
