import { expect } from 'chai';
import { run } from '#engine';
import { shareWorkersBetweenTests } from '../../support/flow.mjs';
import { shapeOf } from '../../support/images.mjs';
import { itRuns, pixelAt } from '../running-example.mjs';

const textsIn = async (image) => (await run('barcode-read', image)).map(({ text }) => text);

describe('the examples of screens and labels', () => {
  shareWorkersBetweenTests();

  itRuns(
    'tasks/Weather panel',
    "has the panel's three colours, a chart and a code that can be read",
    async (flow) => {
      const { payload, weather } = await flow.messageAt('screen');
      expect(shapeOf(payload)).to.equal('800×480 rgb24');
      const colors = new Set();
      for (let i = 0; i < payload.data.length; i += 3) colors.add(payload.data.readUIntBE(i, 3));
      expect([...colors]).to.have.members([0x000000, 0xffffff, 0xff0000]);
      // The bar for 80% of rain at 21 o'clock is 40 pixels high, on the axis in row 272.
      expect(pixelAt(payload, 352 + 17 * 21, 272 - 39)).to.deep.equal([0, 0, 0]);
      expect(pixelAt(payload, 352 + 17 * 21, 272 - 42)[0]).to.equal(255);
      expect(await textsIn(payload)).to.deep.equal([weather.link]);
      expect(await flow.payloadAt('panel')).to.have.length((2 * 800 * 480) / 8);
    },
  );

  itRuns(
    'tasks/Label with a barcode',
    'is black and white, with a code that can be read',
    async (flow) => {
      const { payload, product } = await flow.messageAt('paper');
      expect(new Set(payload.data).size).to.equal(2);
      expect(await textsIn(payload)).to.deep.equal([product.code]);
      // GS v 0 prints a raster with 48 bytes in a row.
      const raster = Buffer.from([0x1d, 0x76, 0x30, 0, 48, 0]);
      expect((await flow.payloadAt('printer')).includes(raster)).to.equal(true);
    },
  );
});
