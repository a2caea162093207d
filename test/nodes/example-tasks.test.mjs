import { once } from 'node:events';
import { expect } from 'chai';
import { decode, encode, probe } from '#engine';
import { shareWorkersBetweenTests } from '../support/flow.mjs';
import { noiseImage, shapeOf } from '../support/images.mjs';
import { distance, itRuns, meanOf, pixelAt } from './running-example.mjs';

async function describeFile(file) {
  const info = await probe(file);
  return `${info.format} ${shapeOf(info)}`;
}

/** The value of a one-number tag on the first page of a little-endian TIFF. */
function tiffTag(file, tag) {
  const directory = file.readUInt32LE(4);
  const starts = Array.from(
    { length: file.readUInt16LE(directory) },
    (_, i) => directory + 2 + 12 * i,
  );
  return file.readUInt16LE(starts.find((start) => file.readUInt16LE(start) === tag) + 8);
}

describe('the example tasks', () => {
  shareWorkersBetweenTests();

  itRuns(
    'tasks/Camera preprocessing',
    'gives small gray JPEGs of a photo and of moving frames',
    async (flow) => {
      flow.press('clock', 1);
      const [first, second] = (await flow.messagesAt('after', 2)).map(({ payload }) => payload);
      expect(await describeFile(await flow.payloadAt('load'))).to.equal('jpeg 1920×1080 rgb24');
      for (const file of [first, second, await flow.payloadAt('photo-after')])
        expect(await describeFile(file)).to.equal('jpeg 640×360 gray8');
      expect(first.equals(second)).to.equal(false);
    },
  );

  itRuns(
    'tasks/HTTP thumbnail',
    'answers with a JPEG that fits, or with what was wrong',
    async (flow) => {
      await flow.messageAt('result');
      const server = flow.app.listen(0, '127.0.0.1');
      await once(server, 'listening');
      const url = `http://127.0.0.1:${server.address().port}/thumbnail`;
      const headers = { 'content-type': 'application/octet-stream' };
      const ask = async (query, body) => {
        const response = await fetch(url + query, body && { method: 'POST', headers, body });
        if (!response.ok) return `${response.status} ${(await response.json()).code}`;
        const file = Buffer.from(await response.arrayBuffer());
        return `${response.headers.get('content-type')}: ${await describeFile(file)}`;
      };
      try {
        const png = await encode(noiseImage('rgb24', 200, 400), { format: 'png' });
        expect(await ask('?size=120')).to.equal('image/jpeg: jpeg 120×80 rgb24');
        expect(await ask('', png)).to.equal('image/jpeg: jpeg 80×160 rgb24');
        expect(await ask('?size=9000', png)).to.equal('image/jpeg: jpeg 200×400 rgb24');
        expect(await ask('?size=big', png)).to.equal('400 PW_PARAMETER');
        expect(await ask('', png.subarray(0, 100))).to.equal('400 PW_DECODE');
        expect(await ask('', 'P5 60000 60000 255 ')).to.equal('413 PW_LIMIT');
        expect(await ask('', '%PDF-1.7')).to.equal('415 PW_UNSUPPORTED');
        expect(flow.errors.splice(0)).to.have.length(4);
      } finally {
        server.close();
      }
    },
  );

  itRuns(
    'tasks/Motion alarm',
    'fires, boxes the ball, and clears while the mask hides it',
    async (flow) => {
      expect(await flow.payloadAt('alarm')).to.equal('alarm');
      const { payload, motion } = await flow.messageAt('snapshot');
      const snapshot = await decode(payload);
      const [{ left, top, width }] = motion.boxes;
      const [red, green] = pixelAt(snapshot, left + Math.floor(width / 2), top + 1);
      expect(red - green, 'the box').to.be.above(100);
      for (const sample of pixelAt(snapshot, 520, 160))
        expect(sample, 'the mask').to.be.closeTo(0x40, 3);
      expect(meanOf(pixelAt(snapshot, 1, 358)), "the timestamp's plate").to.be.below(30);
      expect((await flow.messagesAt('alarm', 2))[1].payload).to.equal('clear');
    },
  );

  itRuns('tasks/ESP32 RGB565 frame', 'makes a JPEG in the colours of the scene', async (flow) => {
    expect(await flow.payloadAt('load')).to.have.length(320 * 240 * 2);
    const [scene, file] = [await flow.payloadAt('board'), await flow.payloadAt('result')];
    expect(await describeFile(file)).to.equal('jpeg 320×240 rgb24');
    expect(distance(await decode(file), scene)).to.be.below(12);
  });

  itRuns('tasks/Photo to e-paper', 'fills both panels with their own codes', async (flow) => {
    const [mono, color] = [await flow.payloadAt('mono-panel'), await flow.payloadAt('color-panel')];
    expect([mono.length, color.length]).to.deep.equal([(296 * 128) / 8, (800 * 480) / 2]);
    const whiteShare = meanOf(mono.map((byte) => byte.toString(2).replaceAll('0', '').length)) / 8;
    expect(whiteShare).to.be.closeTo(
      meanOf((await flow.payloadAt('mono-dither')).data) / 255,
      0.08,
    );
    const codes = new Set([...color].flatMap((byte) => [byte >> 4, byte & 15]));
    expect(codes.size).to.be.above(3);
    expect(Math.max(...codes)).to.be.below(7);
    expect(codes.has(4)).to.equal(false);
  });

  itRuns('tasks/Model input', 'makes a tensor, and takes a box back to the photo', async (flow) => {
    const { tensor, annotations, payload } = await flow.messageAt('result');
    expect(tensor).to.deep.include({ shape: [1, 3, 640, 640], dtype: 'float32' });
    expect(tensor.data).to.have.length(3 * 640 * 640 * 4);
    // The photo is 240×160, so the tensor has it 8/3 as large, below a bar of about 107 rows.
    const expected = { left: 24, top: 20, width: 168, height: 132 };
    for (const [key, value] of Object.entries(expected))
      expect(annotations[0][key]).to.be.closeTo(value, 0.5);
    const photo = await decode(await flow.payloadAt('tensor'));
    expect(pixelAt(payload, 24, 80)).not.to.deep.equal(pixelAt(photo, 24, 80));
    expect(pixelAt(payload, 100, 80)).to.deep.equal(pixelAt(photo, 100, 80));
  });

  itRuns(
    'tasks/Document to Group 4 TIFF',
    'keeps the text and loses the shadow and the table',
    async (flow) => {
      const [COMPRESSION, GROUP_4] = [259, 4];
      const file = await flow.payloadAt('result');
      expect(tiffTag(file, COMPRESSION)).to.equal(GROUP_4);
      const page = await decode(file);
      expect(shapeOf(page)).to.equal('900×1200 bilevel');
      expect(1 - meanOf(page.data.subarray(0, 900 * 800)), 'ink').to.be.within(0.02, 0.1);
      expect(page.data.subarray(900 * 800).includes(0), 'ink below the text').to.equal(false);
    },
  );

  itRuns('tasks/Noise removal by diffusion', 'takes away over 40% of the error', async (flow) => {
    const [before, after] = [await flow.messageAt('before'), await flow.messageAt('after')];
    const [noisy, smoothed] = [before, after].map(({ payload, other }) => distance(payload, other));
    expect(noisy).to.be.above(10);
    expect(smoothed).to.be.below(0.6 * noisy);
    expect(after.analysis.difference).to.be.closeTo(smoothed, 1e-6);
  });

  itRuns('tasks/Background from a volume', 'shows the scene without the ball', async (flow) => {
    flow.press('clock', 25);
    const [background, trail] = [await flow.payloadAt('result'), await flow.payloadAt('trail')];
    expect(shapeOf(background)).to.equal('320×180 gray8');
    // In the field that the ball crosses, nothing else is as bright as its lit side.
    const brightest = ({ data }) => Math.max(...data.subarray(320 * 30, 320 * 130));
    expect(brightest(trail)).to.be.above(200);
    expect(brightest(background)).to.be.below(150);
  });

  itRuns(
    'tasks/Format conversion',
    'gives four formats, two of them without loss',
    async (flow) => {
      const photo = await flow.payloadAt('png');
      for (const format of ['png', 'tiff']) {
        const file = await flow.payloadAt(`${format}-view`);
        expect(await describeFile(file)).to.equal(`${format} 240×160 rgb24`);
        expect(distance(await decode(file), photo)).to.equal(0);
      }
      expect(await describeFile(await flow.payloadAt('gif-view'))).to.equal(
        'gif 240×160 paletted8',
      );
      expect(await flow.payloadAt('jpeg-view')).to.match(/^data:image\/jpeg;base64,\/9j\//);
    },
  );
});
