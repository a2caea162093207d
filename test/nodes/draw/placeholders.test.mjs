import { expect } from 'chai';
import { annotate } from '#engine';
import { recallValues } from '#nodes/draw/last-values';
import { fillInText } from '#nodes/draw/placeholders';
import { shareWorkersBetweenTests, startFlow, stopFlow } from '../../support/flow.mjs';
import { BLACK_ON_WHITE, fontPath, page } from '../../support/ink.mjs';

describe('placeholders in a text', () => {
  const fill = (template, value) =>
    fillInText(template, { read: () => value, timestamp: 0, timeZone: 'UTC', warn() {} });

  it('round numbers, also those that come as text', () => {
    const cases = [
      [21.449, '21.4'],
      ['21.45', '21.5'],
      [21, '21.0'],
      [-0.04, '0.0'],
      [-2.25, '-2.3'],
      ['off', 'off'],
      ['', ''],
    ];
    for (const [value, text] of cases) expect(fill('{msg.t:1}', value)).to.equal(text);
    expect(fill('{msg.t:0} {msg.t:.2f} {{ msg.t }}', 1.005)).to.equal('1 1.01 1.005');
    expect(fill('{msg.t}', 0.1 + 0.2)).to.equal('0.3');
  });

  it('leave other braces alone, and expand nothing twice', () => {
    expect(fill('{msgs} {a} {msg.a} {date}', '{date} $& {msg.b}')).to.equal(
      '{msgs} {a} {date} $& {msg.b} 1970-01-01',
    );
    expect(fill('{msg.a}date}', '{')).to.equal('{date}');
  });
});

describe("pw-annotate's placeholders", () => {
  shareWorkersBetweenTests();
  afterEach(stopFlow);
  const payload = page(200, 60);
  const start = (config) => startFlow([{ type: 'pw-annotate', ...BLACK_ON_WHITE, ...config }]);
  const expectDrawn = (msg, params) => {
    expect(msg.error).to.equal(undefined);
    const { data } = annotate(payload, { ...BLACK_ON_WHITE, fillIn: false, ...params });
    expect(msg.payload.data.equals(data)).to.equal(true);
  };

  it('are filled in the text and in any field of an item', async () => {
    const bar = { type: 'progress', left: 0, top: 40, width: 90, height: 12 };
    const shapes = [
      { ...bar, value: '{msg.level}' },
      { type: 'line', points: '{msg.path}' },
      { left: 99, top: 20, text: '{msg.note}' },
    ];
    const flow = await start({
      text: '{msg.rooms[0]["a b"]:1} °C',
      shapes: JSON.stringify(shapes),
    });
    const path = [
      [100, 5],
      [150, 9],
    ];
    expectDrawn(
      await flow.ask({ payload, rooms: [{ 'a b': 21.46 }], level: 40, path, note: '{time}' }),
      {
        text: '21.5 °C',
        shapes: [
          { ...bar, value: 40 },
          { type: 'line', points: path },
          { left: 99, top: 20, text: '{time}' },
        ],
      },
    );
  });

  it('are not filled in what a message supplies', async () => {
    const flow = await start({
      text: 'topic',
      textType: 'msg',
      shapes: 'items',
      shapesType: 'msg',
    });
    const items = [{ left: 0, top: 20, text: '{msg.secret}' }];
    const annotations = [{ left: 0, top: 40, text: '{msg.secret}' }];
    const msg = await flow.ask({ payload, topic: '{msg.secret}', items, annotations, secret: 'x' });
    expectDrawn(msg, { text: '{msg.secret}', shapes: items, annotations });
  });

  it('show a dash and warn once where a property is missing or is no text', async () => {
    const flow = await start({ text: '{msg.a.b} {msg.payload}' });
    const warnings = [];
    flow.node().warn = (text) => warnings.push(text);
    await flow.ask({ payload });
    expectDrawn(await flow.ask({ payload }), { text: '– –' });
    expect(warnings).to.have.length(2);
    expect(warnings[0]).to.contain('msg.a.b');
  });

  it("keep the last message's small values for the preview, and no pixels", async () => {
    const room = { name: 'Hall' };
    room.self = room;
    await (await start({})).ask({ payload, room });
    expect(recallValues('n0').room.name).to.equal('Hall');
    expect(recallValues('n0').payload).to.not.have.property('data');
  });

  it('take no font path from a message', async () => {
    const flow = await start({ text: 'a', font: 'font', fontType: 'msg' });
    const { error } = await flow.ask({ payload, font: fontPath('DejaVuSans') });
    expect(error.message).to.contain("font must be written in the node's dialog");
  });
});
