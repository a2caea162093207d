import { expect } from 'chai';
import { probe } from '#engine';
import { loadSharp } from '#src/codecs/sharp';
import { shareWorkersBetweenTests } from '../../support/flow.mjs';
import { itRuns } from '../running-example.mjs';

describe('the example for phone photos', () => {
  shareWorkersBetweenTests();
  before(function () {
    if (!loadSharp()) this.skip();
  });

  itRuns('tasks/Phone photos to JPEG', 'keeps the date of one of the two photos', async (flow) => {
    const loaded = (await flow.messagesAt('facts', 2)).map(({ imageInfo }) => imageInfo.format);
    expect(loaded).to.have.members(['heic', 'avif']);
    const results = await flow.messagesAt('result', 2);
    const saved = await Promise.all(results.map(({ payload }) => probe(payload)));
    for (const info of saved) expect(info).to.include({ format: 'jpeg', width: 192, height: 128 });
    expect(saved.map(({ date }) => date)).to.have.members(['2024-06-01T12:00:00', undefined]);
  });
});
