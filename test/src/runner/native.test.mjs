import { setImmediate as settle, setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { inNativeThread } from '#src/runner/native';
import { expectRejection } from '../../support/errors.mjs';
import { withSettings } from '../../support/images.mjs';

describe("sharp's share of libuv's threads", () => {
  let started, finishers;
  beforeEach(() => ([started, finishers] = [[], []]));
  afterEach(async () => {
    while (finishers.length > 0) await settle(finishers.shift()());
  });

  const start = (source, options) =>
    inNativeThread({ source, ...options }, () => {
      started.push(source);
      return new Promise((resolve) => finishers.push(resolve));
    });

  it('is three of the four, and one source cannot take them all', async () => {
    for (const source of ['a', 'a', 'a', 'b', 'c']) void start(source);
    await settle();
    expect(started).to.deep.equal(['a', 'a', 'b']);
    await settle(finishers.shift()());
    expect(started).to.deep.equal(['a', 'a', 'b', 'c']);
  });

  it('counts aborted work until it has really ended', async () => {
    const controller = new AbortController();
    const aborted = start('a', { signal: controller.signal });
    for (const source of ['b', 'c', 'd']) void start(source);
    await settle();
    controller.abort();
    await expectRejection(aborted, 'PW_ABORTED');
    await settle();
    expect(started).to.deep.equal(['a', 'b', 'c']);
    await settle(finishers.shift()());
    expect(started).to.include('d');
  });

  it('keeps the wait out of the time limit', async () => {
    for (const source of ['a', 'b', 'c']) void start(source);
    await settle();
    await withSettings({ timeoutSeconds: 0.01 }, async () => {
      const waiting = inNativeThread({ source: 'd' }, async () => 'done');
      await sleep(50);
      finishers.shift()();
      expect(await waiting).to.equal('done');
    });
  });
});
