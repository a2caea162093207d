import { expect } from 'chai';
import { shareWorkersBetweenTests } from '../support/flow.mjs';
import { shapeOf } from '../support/images.mjs';
import { distance, itRuns, pixelAt } from './running-example.mjs';

describe('the examples of barcodes, heatmaps and channels', () => {
  shareWorkersBetweenTests();

  itRuns('tasks/Scan a code from a camera', 'reads the code and draws it', async (flow) => {
    const { annotations } = await flow.messageAt('result');
    expect(annotations).to.have.length(1);
    expect(annotations[0]).to.include({ text: 'parcel 4711', format: 'QRCode' });
    expect(distance(await flow.payloadAt('view'), await flow.payloadAt('draw'))).to.be.above(0);
  });

  itRuns(
    'tasks/Thermal sensor heatmap',
    'shows the warm spot and raises the alarm',
    async (flow) => {
      const { payload, heatmap } = await flow.messageAt('view');
      expect(shapeOf(payload)).to.equal('240×240 rgb24');
      expect(heatmap.highestAt).to.deep.equal([5, 3]);
      // On the inferno scale, hot is yellow and cold is nearly black.
      expect(pixelAt(payload, 165, 105)[1]).to.be.above(180);
      expect(pixelAt(payload, 15, 225)[1]).to.be.below(20);
      expect((await flow.messageAt('alarm')).heatmap.highest).to.be.above(30);
    },
  );

  itRuns(
    'tours/Colour',
    'takes out a channel, and shows a colour through the shadows',
    async (flow) => {
      const photo = await flow.payloadAt('to-all');
      const blue = photo.data.filter((_, i) => i % 3 === 2);
      expect((await flow.payloadAt('channel-view')).data).to.deep.equal(blue);
      for (const role of ['clahe', 'heatmap', 'flatten']) {
        const image = await flow.payloadAt(`${role}-view`);
        expect(distance(image, photo), role).to.be.above(5);
        expect(image.alpha, role).to.equal(undefined);
      }
    },
  );
});
