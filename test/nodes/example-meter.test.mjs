import { expect } from 'chai';
import { crop } from '#engine';
import { distance, itRuns } from './running-example.mjs';

describe('the example of alignment', () => {
  itRuns('tasks/Meter digits', 'finds the digits in each shaken frame', async (example) => {
    const window = { left: 134, top: 124, width: 212, height: 52 };
    for (const { payload, reference, trim } of await example.messagesAt('digits', 3)) {
      expect(distance(payload, crop(crop(reference, window), trim))).to.be.below(12);
      expect(trim.width).to.be.within(130, 200);
    }
  });
});
