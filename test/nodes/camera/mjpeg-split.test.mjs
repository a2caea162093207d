import { expect } from 'chai';
import { PNG } from 'pngjs';
import { grayJpeg, partOf } from '../../support/cameras.mjs';
import { startFlow, stopFlow, until } from '../../support/flow.mjs';
import { noiseImage } from '../../support/images.mjs';
import { chunksOf } from '../../support/streams.mjs';

const FRAME = grayJpeg(70);
const H264 = Buffer.from('000000016742c01eda0280bf', 'hex');
const PAGE = '<!DOCTYPE html>\n<html><body>Sign in</body></html>';

describe('pw-mjpeg-split', () => {
  afterEach(stopFlow);

  async function feed(chunks) {
    const flow = await startFlow([{ type: 'pw-mjpeg-split' }]);
    for (const payload of chunks) flow.send({ payload });
    await until(() => flow.completed.length + flow.errors.length >= chunks.length);
    return {
      frames: flow.out.map(({ payload }) => payload),
      errors: flow.errors.map(({ error }) => error),
    };
  }

  for (const [name, chunk] of [
    ['an HTML page', PAGE],
    ['an HTML page', `HTTP/1.1 401 Unauthorized\r\nServer: cam\r\n\r\n${PAGE}`],
    ['JSON', '{"error": "no such channel"}'],
    ['text', 'Unauthorized'],
    ['H.264', H264],
    ['H.264', partOf(H264)],
    ['MPEG-TS', Buffer.alloc(1880, Buffer.concat([Buffer.from('G'), Buffer.alloc(187, 255)]))],
    ['PNG', PNG.sync.write({ width: 2, height: 2, data: Buffer.alloc(16) })],
    ['no known format', Buffer.alloc(4.1e6, 0x81)],
  ]) {
    it(`reports once a stream that holds ${name}, and takes frames again afterwards`, async () => {
      const { frames, errors } = await feed([chunk, chunk, FRAME]);
      expect(errors.map(({ code }) => code)).to.deep.equal(['PW_DECODE']);
      expect(errors[0].message).to.include(name);
      expect(frames).to.deep.equal([FRAME]);
    });
  }

  it('does not report headers, the rest of a frame, or events between frames', async () => {
    const head = Buffer.from('HTTP/1.0 200 OK\r\nContent-Type: multipart/x-mixed-replace\r\n\r\n');
    const event = partOf(Buffer.from('<?xml version="1.0"?><event>motion</event>'));
    const stream = Buffer.concat([head, partOf(FRAME), event, partOf(FRAME)]);
    expect(await feed(chunksOf(stream, 9))).to.deep.equal({ frames: [FRAME, FRAME], errors: [] });
    await stopFlow();
    const rest = noiseImage('gray8', 900, 1).data.map((byte) => byte % 255);
    expect(await feed([rest, FRAME])).to.deep.equal({ frames: [FRAME], errors: [] });
  });

  it('takes chunks as base64, a data URL, a list of bytes or Latin-1 text', async () => {
    const [base64, latin1] = [FRAME.toString('base64'), FRAME.toString('latin1')];
    const chunks = [
      base64,
      Buffer.from(base64),
      JSON.stringify(base64),
      `data:image/jpeg;base64,${base64}`,
      [...FRAME],
      latin1.slice(0, 99),
      latin1.slice(99),
    ];
    expect(await feed(chunks)).to.deep.equal({ frames: Array(6).fill(FRAME), errors: [] });
  });
});
