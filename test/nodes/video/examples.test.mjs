import { once } from 'node:events';
import { expect } from 'chai';
import { decodeAll } from '#engine';
import { shapeOf } from '../../support/images.mjs';
import { itRuns } from '../running-example.mjs';

describe('the examples of grids and clips', () => {
  itRuns('tasks/Four cameras in a grid', 'marks the camera that is stopped', async (example) => {
    let seen = 0;
    async function gridWith(states) {
      for (;;) {
        const msg = (await example.messagesAt('stream', ++seen)).at(-1);
        if (msg.grid.cells.map(({ state }) => state).join() === states) return msg.payload;
        expect(seen, `grids before one with ${states}`).to.be.below(40);
      }
    }
    expect(shapeOf(await gridWith('live,live,live,live'))).to.match(/^964×\d+ rgb24$/);
    example.press('stop', 1);
    await gridWith('live,live,live,stale');
  });

  itRuns('tasks/Motion clip', 'serves the last clip', async (example) => {
    const server = example.app.listen(0, '127.0.0.1');
    try {
      await once(server, 'listening');
      const get = () => fetch(`http://127.0.0.1:${server.address().port}/pixelwire/last-clip`);
      expect(await (await get()).text()).to.equal('There is no clip yet.');
      const { payload, clip } = await example.messageAt('keep');
      const response = await get();
      expect(response.headers.get('content-type')).to.match(/^image\/gif/);
      expect(Buffer.from(await response.arrayBuffer()).equals(payload)).to.equal(true);
      expect(clip.seconds).to.be.above(3);
      expect((await decodeAll(payload)).length).to.be.above(3);
    } finally {
      server.close();
      server.closeAllConnections();
    }
  });
});
