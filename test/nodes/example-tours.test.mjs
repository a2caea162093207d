import { expect } from 'chai';
import { toRgb24 } from '#engine';
import { shareWorkersBetweenTests } from '../support/flow.mjs';
import { shapeOf } from '../support/images.mjs';
import { inGroups } from '../support/pixels.mjs';
import { distance, itRuns, meanOf, pixelAt } from './running-example.mjs';

const PHOTO = '240×160 rgb24';

const shown = (flow, role) => flow.payloadAt(`${role}-view`);
const photoOf = (flow) => flow.payloadAt('to-all');
const colorCount = (image) => new Set(inGroups(toRgb24(image).data, 3).map(String)).size;
/** The mean step between neighbours in a row. */
const roughness = ({ data }) =>
  meanOf(data.subarray(3).map((sample, i) => Math.abs(sample - data[i])));

/** Each branch shows an image of its shape that is not the photo itself. */
async function expectChanged(flow, rolesByShape) {
  const photo = await photoOf(flow);
  for (const [shape, roles] of Object.entries(rolesByShape)) {
    for (const role of roles) {
      const image = await shown(flow, role);
      expect(shapeOf(image), role).to.equal(shape);
      expect(image.data.equals(photo.data), role).to.equal(false);
    }
  }
}

async function expectMeasures(flow, measure, { lower = [], higher = [] }) {
  const original = measure(await photoOf(flow));
  for (const role of lower) expect(measure(await shown(flow, role)), role).to.be.below(original);
  for (const role of higher) expect(measure(await shown(flow, role)), role).to.be.above(original);
}

describe('the example tours', () => {
  shareWorkersBetweenTests();

  itRuns('tours/Files', 'brings the photo back from each format', async (flow) => {
    const photo = await photoOf(flow);
    const exact = ['png', 'bmp', 'tiff', 'pnm', 'psd', 'iff', 'ras'];
    for (const format of [...exact, 'jpeg', 'webp', 'gif', 'palm']) {
      const { payload, imageInfo } = await flow.messageAt(`${format}-view`);
      expect(imageInfo.format).to.equal(format);
      expect(distance(toRgb24(payload), photo), format).to.be.at.most(
        exact.includes(format) ? 0 : 5,
      );
    }
    expect(shapeOf(await shown(flow, 'read-small'))).to.equal('120×80 rgb24');
    const bars = await shown(flow, 'pcd');
    const channelsOn = (x) =>
      pixelAt(bars, x, 64)
        .map((sample) => Math.round(sample / 255))
        .join('');
    expect([24, 72, 120, 168].map(channelsOn)).to.deep.equal(['111', '100', '010', '001']);
  });

  itRuns('tours/Geometry', 'gives each size, and moves a corner to its place', async (flow) => {
    await expectChanged(flow, {
      [PHOTO]: ['scale-replication', 'flip', 'mirror', 'rotate-180', 'perspective'],
      '160×240 rgb24': ['rotate-90-left', 'rotate-90-right'],
      '135×60 rgb24': ['crop'],
      '480×320 rgb24': ['resample'],
      '300×200 rgb24': ['pad'],
      '274×217 rgb24': ['rotate'],
      '299×160 rgb24': ['shear'],
    });
    const corner = pixelAt(await photoOf(flow), 0, 0);
    const places = { flip: [0, 159], mirror: [239, 0], 'rotate-90-right': [159, 0], pad: [30, 20] };
    for (const [role, [x, y]] of Object.entries(places))
      expect(pixelAt(await shown(flow, role), x, y), role).to.deep.equal(corner);
  });

  itRuns('tours/Colour', 'changes the tones and reaches every image type', async (flow) => {
    await expectChanged(flow, {
      [PHOTO]: [
        'contrast',
        'hue-saturation-value',
        'invert',
        'equalize',
        'lookup-table',
        'reduce-rgb',
        'to-rgb24',
      ],
      '240×160 gray8': ['rgb-to-gray', 'reduce-gray', 'to-gray8', 'auto-color-type'],
      '240×160 gray16': ['to-gray16'],
      '240×160 rgb48': ['to-rgb48'],
      '240×160 bilevel': ['threshold'],
      '240×160 paletted8': ['to-paletted8'],
    });
    await expectMeasures(flow, ({ data }) => meanOf(data), { higher: ['brightness', 'gamma'] });
    expect(colorCount(await shown(flow, 'reduce-gray'))).to.equal(4);
    expect(distance(await shown(flow, 'normalize'), await photoOf(flow))).to.be.below(3);
  });

  itRuns('tours/Filters', 'smooths, sharpens, darkens and brightens', async (flow) => {
    await expectChanged(flow, { [PHOTO]: ['convolve', 'oil'] });
    await expectMeasures(flow, roughness, {
      lower: ['blur', 'mean', 'median'],
      higher: ['unsharp-mask'],
    });
    await expectMeasures(flow, ({ data }) => meanOf(data), {
      lower: ['minimum', 'edges'],
      higher: ['maximum'],
    });
  });

  itRuns(
    'tours/Diffusion',
    'smooths, and stays nearer the photo when it keeps edges',
    async (flow) => {
      const smoothing = ['isotropic-diffusion', 'anisotropic-diffusion'];
      await expectMeasures(flow, roughness, { lower: smoothing });
      await expectMeasures(flow, ({ data }) => meanOf(data), { higher: ['custom-diffusion'] });
      const photo = await photoOf(flow);
      const [even, edgesKept] = await Promise.all(smoothing.map((role) => shown(flow, role)));
      expect(distance(edgesKept, photo)).to.be.below(distance(even, photo));
      const specks = toRgb24(await flow.payloadAt('winner-take-all'));
      expect(roughness(toRgb24(await shown(flow, 'winner-take-all')))).to.be.below(
        roughness(specks),
      );
    },
  );

  itRuns('tours/Palettes and dithering', 'stays within each number of colours', async (flow) => {
    const mostColors = {
      ...{ 'median-cut': 16, 'contour-removal': 16, octree: 16, popularity: 256 },
      ...{ 'uniform-palette': 64, 'palette-map': 216 },
      ...{ 'error-diffusion': 2, 'ordered-dither': 8, 'clustered-dot-dither': 2 },
    };
    for (const [role, most] of Object.entries(mostColors))
      expect(colorCount(await shown(flow, role)), role).to.be.within(2, most);
  });

  itRuns('tours/Drawing', 'draws in its places and nowhere else', async (flow) => {
    const photo = await photoOf(flow);
    const places = { annotate: [68, 60], mask: [86, 58], composite: [230, 150] };
    for (const [role, [x, y]] of Object.entries(places)) {
      const image = await shown(flow, role);
      expect(pixelAt(image, x, y), role).not.to.deep.equal(pixelAt(photo, x, y));
      expect(pixelAt(image, 220, 10), role).to.deep.equal(pixelAt(photo, 220, 10));
    }
  });

  itRuns('tours/Analysis', 'reports the figures of the photo', async (flow) => {
    const photo = await photoOf(flow);
    const reds = photo.data.filter((_, i) => i % 3 === 0);
    const analysisOf = async (role) => (await flow.messageAt(`${role}-result`)).analysis;
    expect((await analysisOf('statistics')).statistics.channels[0].mean).to.be.closeTo(
      meanOf(reds),
      1e-6,
    );
    expect((await analysisOf('histogram')).histogram[0][0]).to.equal(
      reds.filter((red) => red < 32).length,
    );
    expect((await analysisOf('count-colors')).countColors).to.equal(colorCount(photo));
    expect((await analysisOf('texture')).texture.homogeneity).to.be.within(0.01, 0.99);
    const { analysis, other } = await flow.messageAt('difference-result');
    expect(analysis.difference).to.be.above(0).and.closeTo(distance(photo, other), 1e-6);
  });

  itRuns(
    'tours/Camera',
    'rebuilds frames from chunks and bare pixels, and finds the ball',
    async (flow) => {
      flow.press('clock', 3);
      expect(await flow.payloadAt('mjpeg-split')).to.have.length(1000);
      expect(await shown(flow, 'mjpeg-split')).to.deep.equal(await flow.payloadAt('chunks'));
      expect(distance(await shown(flow, 'raw'), await flow.payloadAt('to-all'))).to.be.below(4);
      expect((await flow.messageAt('annotate-view')).motion.boxes).to.have.length(1);
      expect((await flow.payloadAt('shape')).shape).to.deep.equal([1, 3, 224, 224]);
    },
  );

  itRuns('tours/Volumes', 'shows one ball, all nine, and none', async (flow) => {
    expect(await flow.payloadAt('to-all')).to.include({ width: 320, height: 180, depth: 9 });
    const ballArea = async (role) =>
      (await shown(flow, role)).data.subarray(320 * 30, 320 * 130).filter((gray) => gray > 160)
        .length;
    const oneBall = await ballArea('slice');
    expect((await ballArea('maximum')) / oneBall).to.be.closeTo(9, 1);
    expect(await ballArea('filtered')).to.equal(0);
  });
});
