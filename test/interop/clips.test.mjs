// Clips as ffprobe and ffmpeg read them.
import { expect } from 'chai';
import { encode } from '#engine';
import { frameAt, numberedFrame, numberOf } from '../support/clips.mjs';
import { shareWorkersBetweenTests, startFlow, stopFlow, until } from '../support/flow.mjs';
import { imageOf } from '../support/images.mjs';
import { tool, withFile } from './tools.mjs';

const TIMES = {
  steady: [0, 200, 400, 600, 800, 1000],
  uneven: [0, 130, 260, 390, 1700, 1755, 2410, 2540],
};
/** Half a tick of the file. An MP4 is rounded twice: to 20 ms, and to a 30th of a second. */
const TOLERANCE_MS = { gif: 5, avi: 10, mp4: 27 };

async function clipOf(config, times, payloadOf = (i) => numberedFrame(i)) {
  const flow = await startFlow([{ type: 'pw-clip', secondsAfter: 0, ...config }]);
  times.forEach((time, i) =>
    flow.send(frameAt(i, time, { payload: payloadOf(i), trigger: i === times.length - 1 })),
  );
  flow.send(frameAt(20, 60000));
  await until(() => flow.out.length + flow.errors.length > 0, 'the clip');
  expect(flow.errors.map(({ error }) => error.message)).to.deep.equal([]);
  return flow.out[0];
}

/** The stream's facts, and the time and the middle colour of each frame. */
function play(bytes) {
  return withFile(bytes, (path) => {
    const entries = '-v error -of json -show_entries stream:frame=best_effort_timestamp_time';
    const { streams, frames } = JSON.parse(tool('ffprobe', [...entries.split(' '), path]));
    const output = '-fps_mode passthrough -vf format=rgb24,crop=1:1 -f rawvideo -';
    const rgb = tool('ffmpeg', ['-v', 'error', '-xerror', '-i', path, ...output.split(' ')]);
    return {
      stream: streams[0],
      frames: frames.map((frame, i) => ({
        time: 1000 * frame.best_effort_timestamp_time,
        color: [...rgb.subarray(3 * i, 3 * i + 3)],
        number: numberOf(rgb[3 * i + 1]),
      })),
    };
  });
}

describe('clips, read by ffmpeg', () => {
  shareWorkersBetweenTests();
  afterEach(stopFlow);

  for (const [format, tolerance] of Object.entries(TOLERANCE_MS)) {
    for (const [pace, times] of Object.entries(TIMES)) {
      it(`${format} shows ${pace} frames at their true times`, async () => {
        const { payload, clip } = await clipOf({ format }, times);
        const { stream, frames } = play(payload);
        const changes = frames.filter(({ number }, i) => number !== frames[i - 1]?.number);
        expect(changes.map(({ number }) => number)).to.deep.equal([...times.keys()]);
        changes.forEach(({ time }, i) => expect(time).to.be.closeTo(times[i], tolerance));
        const duration = times.at(-1) + times[1];
        expect(1000 * stream.duration).to.be.closeTo(duration, tolerance);
        expect(1000 * clip.seconds).to.equal(duration);
        if (pace === 'steady') expect(frames).to.have.length(times.length);
      });
    }

    it(`${format} plays frames that differ in size and in kind`, async () => {
      const gray = imageOf('gray8', 64, 48, Array(64 * 48).fill(12));
      const progressive = await encode(gray, { format: 'jpeg', progressive: true });
      const payloads = [numberedFrame(0, 20, 30), progressive, numberedFrame(2)];
      const { payload } = await clipOf({ format, maxWidth: 32 }, [0, 100, 200], (i) => payloads[i]);
      const { stream, frames } = play(payload);
      expect(stream).to.include({ width: 32, height: 24 });
      expect(frames.map(({ number }) => number)).to.deep.equal([0, 1, 2]);
    });
  }

  it("an AVI holds the camera's own JPEG files", async () => {
    const { payload } = await clipOf({ format: 'avi' }, TIMES.steady);
    const copied = withFile(payload, (path) =>
      tool('ffmpeg', ['-v', 'error', '-i', path, ...'-c copy -f image2pipe -'.split(' ')]),
    );
    expect(copied).to.deep.equal(Buffer.concat(TIMES.steady.map((_, i) => numberedFrame(i))));
  });

  it('an MP4 is what phones play: H.264, yuv420p, even sides, the index first', async () => {
    const orange = imageOf(
      'rgb24',
      65,
      49,
      Array(65 * 49)
        .fill([230, 120, 20])
        .flat(),
    );
    const { payload, clip } = await clipOf({ format: 'mp4' }, TIMES.steady, () => orange);
    const { stream, frames } = play(payload);
    expect(stream).to.include({ codec_name: 'h264', codec_tag_string: 'avc1', pix_fmt: 'yuv420p' });
    for (const facts of [stream, clip]) expect(facts).to.include({ width: 64, height: 48 });
    expect(payload.indexOf('moov')).to.be.within(1, payload.indexOf('mdat'));
    frames[0].color.forEach((level, c) => expect(level).to.be.closeTo(orange.data[c], 5));
  });
});
