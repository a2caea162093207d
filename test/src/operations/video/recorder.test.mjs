import { expect } from 'chai';
import { FrameClock, readTimestamp } from '#src/operations/video/internal/frame-clock';
import { Recorder } from '#src/operations/video/internal/recorder';
import { TimeLapse } from '#src/operations/video/internal/time-lapse';
import { toTicks } from '#src/operations/video/internal/timing';

const LIMITS = { beforeMs: 2000, afterMs: 3000, longestMs: 60000, maxBytes: 1e9 };
const frameAt = (time, bytes = 10) => ({ jpeg: Buffer.alloc(bytes), time });
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);

/** The seconds in each clip, of a camera that sends one frame a second for a minute. */
function record(triggers, limits = {}, { bytes, onFull = () => {}, watch = () => {} } = {}) {
  const recorder = new Recorder(onFull);
  return range(0, 60).flatMap((second) => {
    const cause = triggers.includes(second) ? 'motion' : undefined;
    const clip = recorder.add(frameAt(1000 * second, bytes), { ...LIMITS, ...limits }, cause);
    watch(recorder);
    return clip ? [clip.frames.map(({ time }) => time / 1000)] : [];
  });
}

describe('the recorder of clips', () => {
  it('gives the seconds before and after each trigger', () => {
    expect(record([10, 16, 40])).to.deep.equal([range(8, 13), range(14, 19), range(38, 43)]);
  });

  it('makes a clip longer with each trigger during it', () => {
    expect(record([10, 12, 15])).to.deep.equal([range(8, 18)]);
    expect(record([10, 11, 12], { afterMs: 0 })).to.deep.equal([range(8, 12)]);
  });

  it('splits a long recording, and neither loses nor repeats a frame', () => {
    const clips = record(range(10, 30), { longestMs: 10000 });
    expect(clips).to.deep.equal([range(8, 20), range(21, 31), range(32, 33)]);
  });

  it('stays within its memory, and tells where that cost something', () => {
    const phases = new Set();
    const watch = ({ bytes }) => expect(bytes).to.be.at.most(65000);
    const options = { bytes: 10000, onFull: (phase) => phases.add(phase), watch };
    const clips = record(range(10, 20), { beforeMs: 9000, maxBytes: 65000 }, options);
    expect(clips.flat()).to.deep.equal(range(8, 23));
    expect([...phases]).to.deep.equal(['before', 'after']);
  });
});

describe('a time-lapse', () => {
  const keep = (times) => {
    const lapse = new TimeLapse();
    for (const time of times) if (lapse.wants(time, 1000)) lapse.add(frameAt(time), 1000);
    return lapse.take().map(({ time }) => time);
  };

  it('keeps every frame of a camera whose timer has the same interval, with jitter', () => {
    expect(keep([0, 998, 2004, 2990])).to.deep.equal([0, 998, 2004, 2990]);
  });

  it('does not drift, and does not catch up after an outage', () => {
    expect(keep(range(0, 333).map((i) => 300 * i))).to.have.length(101);
    expect(keep([0, 9000, 9200, 9400, 10000])).to.deep.equal([0, 9000, 10000]);
  });
});

describe('the time of frames', () => {
  it('is rounded to ticks without drift', () => {
    const frames = range(0, 299).map((i) => frameAt((1000 * i) / 30));
    const ticks = toTicks(frames, 10, 2).map((frame) => frame.ticks);
    expect(ticks.reduce((a, b) => a + b)).to.equal(1000);
    expect(new Set(ticks)).to.have.keys(3, 4);
  });

  it('follows the arrival when a timestamp is missing, stands still or goes back', () => {
    const clock = new FrameClock();
    const stamps = [5000, 5200, 5200, 100, 300, undefined];
    const times = stamps.map((stamp, i) => clock.timeOfFrame(10 * i, stamp));
    expect(times).to.deep.equal([0, 200, 210, 220, 420, 430]);
  });

  it('is read from ms, seconds, a Date and text', () => {
    const time = Date.UTC(2030, 0, 1);
    for (const given of [time, time / 1000, `${time}`, new Date(time), '2030-01-01T00:00:00Z'])
      expect(readTimestamp(given)).to.equal(time);
    for (const given of [undefined, null, '', 'soon', NaN, 1e99, {}, true])
      expect(readTimestamp(given)).to.equal(undefined);
  });
});
