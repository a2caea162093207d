import { expect } from 'chai';
import { codecs, stopWorkers } from '#engine';
import { attempt, loadersOf } from '../../fuzz/judge.mjs';
import { isUsable, samplesFor } from '../../fuzz/samples.mjs';
import { changeBytes, cutLengths } from '../../fuzz/spoil.mjs';
import { randomSource } from '../../support/images.mjs';

/** Cuts and changes for each sample. A try through sharp costs a round trip between threads. */
const EFFORT = { 'without sharp': 28, 'with sharp': 8 };

describe('bad files', () => {
  after(stopWorkers);

  for (const codec of codecs.filter(isUsable)) {
    for (const [way, load] of Object.entries(loadersOf(codec))) {
      describe(`${codec.name} ${way}`, () => {
        let samples;
        before(async () => {
          samples = await samplesFor(codec);
          expect(samples, `test/fuzz/builders/${codec.id}.mjs`).to.not.have.length(0);
        });

        it('gives the right pixels or a planned error for a file that is cut short', async () => {
          for (const { name, bytes } of samples) {
            const whole = await load(bytes);
            for (const length of cutLengths(bytes, EFFORT[way])) {
              const { fault } = await attempt(load, bytes.subarray(0, length), whole);
              expect(fault, `${name}, cut to ${length} of ${bytes.length}`).to.equal(undefined);
            }
          }
        });

        it('gives valid images or a planned error for a file with changed bytes', async () => {
          const random = randomSource(1);
          for (const { name, bytes } of samples) {
            for (let i = 0; i < EFFORT[way]; i++) {
              const { fault } = await attempt(load, changeBytes(bytes, random));
              expect(fault, `${name}, try ${i}`).to.equal(undefined);
            }
          }
        });
      });
    }
  }
});
