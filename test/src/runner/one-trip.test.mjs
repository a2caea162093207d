import { expect } from 'chai';
import * as engine from '#engine';
import { operationNamed } from '#src/runner/operation-named';
import { noiseImage } from '../../support/images.mjs';

const { decode, encode, run } = engine;

describe('an operation that needs all of a JPEG file', () => {
  let file, image;
  before(async () => {
    file = await encode(noiseImage('rgb24', 45, 31), { format: 'jpeg', dpiX: 300 });
    image = await decode(file);
  });

  it('gives what it gives on the decoded image', async () => {
    expect(await run('median', file)).to.eql(engine.median(image));
    expect(await run('to-rgb24', file)).to.eql(image);
    expect(await run('resample', file, { width: 90 })).to.eql(
      engine.resample(image, { width: 90 }),
    );
    expect(await run('difference', file, { other: file })).to.equal(0);
  });

  it("tells its own error from the file's", async () => {
    const codeOf = (...job) => run(...job).catch(({ code }) => code);
    const other = noiseImage('rgb24', 2, 2);
    expect(await codeOf('median', file.subarray(0, -200))).to.equal('PW_DECODE');
    const ofPixels = await run('difference', image, { other }).catch((error) => error);
    const ofFile = await run('difference', file, { other }).catch((error) => error);
    expect([ofFile.code, ofFile.message]).to.eql([ofPixels.code, ofPixels.message]);
    expect(ofFile.message).to.contain('45×31');
  });
});

describe('an operation by its id', () => {
  it('is the exported one', () => {
    for (const each of engine.operations) expect(operationNamed(each.id)).to.equal(each);
  });

  it('is never another file', () => {
    for (const id of ['index', 'internal/point', '../../errors', '', undefined, ['crop']])
      expect(() => operationNamed(id)).to.throw('the id of one in `operations`');
  });
});
