import { expect } from 'chai';
import fc from 'fast-check';
import { composite, copyImage } from '#engine';
import { expectError } from '../../../support/errors.mjs';
import { alphaOf, anyImage, forAll, imageOf, samplesOf } from '../../../support/images.mjs';
import { direct, expectSamples } from '../filters/rules.mjs';

/** Colour and alpha on a scale of 0..1; outside the image, transparent. */
function sampleAt({ samples, alpha, width, height, channels, max }, x, y, channel) {
  if (x < 0 || y < 0 || x >= width || y >= height) return [0, 0];
  const pixel = y * width + x;
  return [samples[pixel * channels + (channel % channels)] / max, alpha ? alpha[pixel] / max : 1];
}

describe('composite', () => {
  it('lays any overlay on any image by the source-over rule, and changes neither', () => {
    const offset = fc.integer({ min: -6, max: 8 });
    const anyParams = fc.record({ left: offset, top: offset, opacity: fc.constantFrom(0, 0.3, 1) });
    forAll(
      [anyImage({ maxSide: 9 }), anyImage({ maxSide: 9 }), anyParams],
      (image, overlay, params) => {
        const before = [image, overlay].map(copyImage);
        const [below, above] = [image, overlay].map(direct);
        const channels = Math.max(below.channels, above.channels);
        const [colors, alphas] = [[], []];
        for (let i = 0; i < image.width * image.height * channels; i++) {
          const pixel = Math.floor(i / channels);
          const [x, y] = [pixel % image.width, Math.floor(pixel / image.width)];
          const [backdrop, backdropAlpha] = sampleAt(below, x, y, i % channels);
          // A 16-bit overlay is first rounded to the depth of the image.
          const [source, cover] = sampleAt(
            above,
            x - params.left,
            y - params.top,
            i % channels,
          ).map((part) => Math.round(part * below.max) / below.max);
          const top = cover * params.opacity;
          const under = backdropAlpha * (1 - top);
          alphas[pixel] = below.max * (top + under);
          colors.push(
            below.max * (top === 0 ? backdrop : (source * top + backdrop * under) / (top + under)),
          );
        }
        const result = composite(image, { overlay, ...params });
        expectSamples(result, colors, 0.501);
        if (image.alpha) expectSamples({ ...result, data: result.alpha }, alphas, 0.501);
        else expect(result).not.to.have.property('alpha');
        expect([image, overlay]).to.deep.equal(before);
      },
      200,
    );
  });

  it('blends by the formulas of CSS, at both depths', () => {
    // A backdrop of 0.2 and 0.8 under a source of 0.6 and 0.4.
    const expected = {
      normal: [0.6, 0.4],
      multiply: [0.12, 0.32],
      screen: [0.68, 0.88],
      overlay: [0.24, 0.76],
      darken: [0.2, 0.4],
      lighten: [0.6, 0.8],
      'color-dodge': [0.5, 1],
      'color-burn': [0, 0.5],
      'hard-light': [0.36, 0.64],
      'soft-light': [0.2496, 0.768],
      difference: [0.4, 0.4],
      exclusion: [0.56, 0.56],
      add: [0.8, 1],
      subtract: [0, 0.4],
    };
    expect(expected).to.have.all.keys(composite.params.blend.choices);
    for (const [type, max] of [
      ['gray8', 255],
      ['gray16', 65535],
    ]) {
      const scaled = (parts) => parts.map((part) => part * max);
      const [image, overlay] = [
        [0.2, 0.8],
        [0.6, 0.4],
      ].map((parts) => imageOf(type, 2, 1, scaled(parts).map(Math.round)));
      for (const [blend, parts] of Object.entries(expected))
        expectSamples(composite(image, { overlay, blend }), scaled(parts), 0.501);
    }
  });

  it('does not blend with colour that is transparent', () => {
    const image = imageOf('gray8', 1, 1, [0], { alpha: [0] });
    const result = composite(image, { overlay: imageOf('gray8', 1, 1, [200]), blend: 'multiply' });
    expect([samplesOf(result), alphaOf(result)]).to.deep.equal([[200], [255]]);
  });

  it('measures left and top from the anchor', () => {
    const [image, overlay] = [
      imageOf('gray8', 3, 3, Array(9).fill(0)),
      imageOf('gray8', 1, 1, [9]),
    ];
    const landing = (params) => composite(image, { overlay, ...params }).data.indexOf(9);
    const anchors = ['top', 'left', 'center', 'top-right', 'bottom-right'];
    expect(anchors.map((anchor) => landing({ anchor }))).to.deep.equal([1, 3, 4, 2, 8]);
    expect(landing({ anchor: 'bottom-right', left: -1 })).to.equal(7);
    expect(landing({ left: 1e9 })).to.equal(-1);
  });

  it('needs an overlay', () => {
    expectError(
      () => composite(imageOf('gray8', 1, 1, [0])),
      'PW_PARAMETER',
      'overlay must be an image',
    );
  });
});
