import { expect } from 'chai';
import jpeg from 'jpeg-js';
import { startServer, watch } from '../../support/cameras.mjs';
import { until } from '../../support/flow.mjs';
import { itRuns, pixelAt } from '../running-example.mjs';

describe('the example that npm start opens', () => {
  itRuns('tasks/Live camera', 'streams the ball with a red box around it', async (flow) => {
    const server = await startServer(flow.app);
    try {
      const { frames } = await watch(`${server.url}/live`);
      await until(() => frames.length >= 4);
      const picture = jpeg.decode(frames[3]);
      // The ball's field is blue, and the ball is orange.
      const isRed = ([red, green, blue]) => red > 180 && green < 90 && blue > 30 && blue < 110;
      const redInRow = (y) =>
        Array.from({ length: 640 }, (_, x) => pixelAt(picture, x, y)).filter(isRed).length;
      expect(Math.max(...Array.from({ length: 290 }, (_, y) => redInRow(70 + y)))).to.be.above(60);
    } finally {
      await server.kill();
    }
  });
});
