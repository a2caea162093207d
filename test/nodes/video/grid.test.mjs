import { expect } from 'chai';
import { crop, getSample } from '#engine';
import { frameAt, numberedFrame, numberOf } from '../../support/clips.mjs';
import {
  helper,
  shareWorkersBetweenTests,
  startFlow,
  stopFlow,
  until,
} from '../../support/flow.mjs';
import { shapeOf } from '../../support/images.mjs';

const statesOf = (msg) => msg?.grid.cells.map(({ topic, state }) => `${topic} ${state}`).join();
const numbersOf = ({ payload, grid }) =>
  grid.cells.map(({ left, top }) => numberOf(getSample(payload, left + 1, top + 1)));

function hasRedMark({ payload, grid }, index) {
  const { left, top, width, height } = grid.cells[index];
  const { data } = crop(payload, { left, top, width, height });
  return data.some((red, i) => i % 3 === 0 && red > data[i + 1] + 100);
}

describe('pw-grid', () => {
  shareWorkersBetweenTests();
  afterEach(stopFlow);

  it('makes a grid of a list of files at once', async () => {
    const flow = await startFlow([{ type: 'pw-grid', layout: 'row', cellWidth: 32, gap: 0 }]);
    const msg = await flow.ask({ payload: [3, 9].map((i) => numberedFrame(i)), topic: 'mine' });
    expect([shapeOf(msg.payload), msg.topic]).to.deep.equal(['64×24 rgb24', 'mine']);
    expect(numbersOf(msg)).to.deep.equal([3, 9]);
    const { error } = await flow.ask({ payload: [numberedFrame(1), 'nothing.'] });
    expect(error.message).to.contain('image 2 of the list');
  });

  it('ends on the newest frame of each topic, in the order of their names', async () => {
    const flow = await startFlow([{ type: 'pw-grid', name: 'house', staleSeconds: 0 }]);
    for (const [index, topic] of ['cam 10', 'cam 2', 'cam 10', 'cam 2'].entries())
      flow.send(frameAt(index + 1, 0, { topic }));
    await until(() => flow.out.length > 0 && `${numbersOf(flow.out.at(-1))}` === '4,3');
    expect(statesOf(flow.out.at(-1))).to.equal('cam 2 live,cam 10 live');
    expect(flow.out.at(-1).topic).to.equal('house');
  });

  it('sends no more grids than the frame rate allows', async () => {
    const flow = await startFlow([{ type: 'pw-grid', framesPerSecond: 0.001 }]);
    for (let i = 0; i < 5; i++) flow.send(frameAt(i, 0));
    await until(() => flow.completed.length === 5);
    expect(flow.out).to.have.length(1);
  });

  it('marks an absent camera, and a silent one with no further message', async () => {
    const topics = 'door, yard';
    const flow = await startFlow([{ type: 'pw-grid', topics, staleSeconds: 0.3, cellWidth: 160 }]);
    const last = (states) => until(() => statesOf(flow.out.at(-1)) === states, states);
    await last('door absent,yard absent');
    flow.send(frameAt(20, 0));
    await last('door stale,yard absent');
    const stale = flow.out.at(-1);
    await stopFlow();
    const patient = await startFlow([{ type: 'pw-grid', topics, staleSeconds: 0, cellWidth: 160 }]);
    const live = await patient.ask(frameAt(20, 0));
    expect(statesOf(live)).to.equal('door live,yard absent');
    expect([hasRedMark(live, 0), hasRedMark(live, 1), hasRedMark(stale, 0)]).to.deep.equal([
      false,
      true,
      true,
    ]);
    expect(numbersOf(stale)[0]).to.be.within(5, 12);
  });

  it('shows a cell for each camera in the preview of its dialog', async () => {
    await startFlow([{ type: 'pw-grid' }]);
    const values = { topics: 'a, b, c', layout: 'row', cellWidth: 40, cellHeight: 30, gap: 0 };
    const request = helper.request().post('/pixelwire/preview/pw-grid');
    const { body } = await request.send({ nodeId: 'new', values });
    expect(body.after?.caption, body.error).to.equal('120×30 rgb24');
  });

  it('reports a topic that has no cell, and forgets cameras on reset', async () => {
    let flow = await startFlow([{ type: 'pw-grid', topics: ['yard'] }]);
    expect((await flow.ask(frameAt(1, 0))).error.message).to.contain('"door" has no cell');
    await stopFlow();
    flow = await startFlow([{ type: 'pw-grid' }]);
    await flow.ask(frameAt(1, 0));
    flow.send({ reset: true });
    expect(statesOf(await flow.ask(frameAt(1, 0, { topic: 'yard' })))).to.equal('yard live');
  });
});
