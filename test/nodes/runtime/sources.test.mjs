import { expect } from 'chai';
import { startFlow, stopFlow, throughNode } from '../../support/flow.mjs';
import { noiseImage } from '../../support/images.mjs';

const payload = noiseImage('gray8', 8, 6);
const cropWith = (config) => ({ type: 'pw-crop', height: 1, ...config });

describe("where a node's parameters come from", () => {
  afterEach(stopFlow);
  before(() => (process.env.PIXELWIRE_TEST_WIDTH = ' 3'));
  after(() => delete process.env.PIXELWIRE_TEST_WIDTH);

  const SOURCES = {
    'a JSON literal': { width: 3 },
    'typed text': { width: ' 3 ', widthType: 'num' },
    'the message': { width: 'size.across', widthType: 'msg' },
    'flow context': { width: 'across', widthType: 'flow' },
    'global context': { width: 'across', widthType: 'global' },
    'the environment': { width: 'PIXELWIRE_TEST_WIDTH', widthType: 'env' },
    'a substituted variable': { width: '${PIXELWIRE_TEST_WIDTH}' },
    JSONata: { width: 'payload.width - 5', widthType: 'jsonata' },
  };
  for (const [name, config] of Object.entries(SOURCES)) {
    it(`reads ${name}`, async () => {
      const flow = await startFlow([cropWith(config)]);
      flow.node().context()[config.widthType]?.set('across', 3);
      expect((await flow.ask({ payload, size: { across: 3 } })).payload.width).to.equal(3);
    });
  }

  it('takes the default for an empty key, whatever its source', async () => {
    const msg = await throughNode(cropWith({ width: 1, left: '', leftType: 'msg', clip: '' }), {
      payload,
    });
    expect(msg.payload.data[0]).to.equal(payload.data[0]);
  });

  it('names the source of a wrong value', async () => {
    const flow = await startFlow([cropWith({ width: 'size', widthType: 'msg' })]);
    const { error } = await flow.ask({ payload, size: 'abc' });
    expect(error.code).to.equal('PW_PARAMETER');
    expect(error.message).to.contain(
      'width must be a whole number from 1, got "abc" (from msg.size)',
    );
    expect((await flow.ask({ payload })).error.message).to.contain('got nothing (from msg.size)');
  });

  it('ignores a source that cannot be read while its parameter does not apply', async () => {
    for (const broken of [
      { matrix: '$number("x")', matrixType: 'jsonata' },
      { matrix: 'a..b', matrixType: 'msg' },
    ]) {
      const node = { type: 'pw-convolve', kernel: 'kernel', kernelType: 'msg', ...broken };
      expect(await throughNode(node, { payload, kernel: 'blur' })).to.not.have.property('error');
      const { error } = await throughNode(node, { payload, kernel: 'custom' });
      expect(error.message).to.contain('matrix cannot be read from');
    }
  });

  it('deploys with wrong settings, and fails each message with the reason', async () => {
    const wrong = [
      [cropWith({ width: 0 }), 'width must be'],
      [
        cropWith({ width: '1 +', widthType: 'jsonata' }),
        'width cannot be read from the expression',
      ],
      [cropWith({ width: 1, widthType: 'date' }), 'widthType must be one of'],
      [cropWith({ width: 1, left: -1 }), 'left must be a whole number from 0'],
      [cropWith({ width: 1, property: 'a..b' }), 'does not name a message property'],
      [
        { type: 'pw-custom-diffusion', code: 'script', codeType: 'msg' },
        "code must be written in the node's dialog",
      ],
    ];
    for (const [node, text] of wrong) {
      const { error } = await throughNode(node, { payload, script: 'return 0' });
      expect(error.code).to.equal('PW_PARAMETER');
      expect(error.message).to.contain(text);
    }
  });
});
