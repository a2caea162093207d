// What pw-clip does: it sorts frames and triggers to each camera's recorder, and ends clips on time.
import { describe, PixelwireError, throwIfAborted } from '../../src/errors';
import { FrameClock, readTimestamp } from '../../src/operations/video/internal/frame-clock';
import { GRACE_MS, Recorder, type Limits } from '../../src/operations/video/internal/recorder';
import { TimeLapse } from '../../src/operations/video/internal/time-lapse';
import type { TimedFrame } from '../../src/operations/video/internal/timing';
import { getSettings } from '../../src/settings';
import type { Handler, Host, Outcome, Work } from '../runtime/definition';
import { setProperty, topicOf } from '../runtime/properties';
import type { Message, Red, RedNode } from '../runtime/red';
import { TopicStates } from '../runtime/topic-states';
import { isFrame, saysOff, toJpeg } from './clip-input';
import type { ClipParams } from './clip-params';
import { ClipSender } from './clip-sender';
import { checkFfmpeg } from './mp4';

const FULL = {
  before:
    'the frames before a trigger need more than half of the memory per camera (maxMegabytes), so clips start later than asked. Allow more memory, or send fewer or smaller frames',
  after:
    'a clip filled the memory per camera (maxMegabytes), so it is sent in parts. Allow more memory, or send fewer or smaller frames',
};

interface Camera {
  key: string;
  /** `msg.topic` as it came. */
  topic: unknown;
  /** Those of its newest message. */
  params: ClipParams;
  clock: FrameClock;
  recorder: Recorder<Message>;
  timeLapse: TimeLapse;
  /** Ends the recording if no frame does. */
  timer?: NodeJS.Timeout;
}

function limitsOf({ secondsBefore, secondsAfter, maxSeconds, maxMegabytes }: ClipParams): Limits {
  return {
    beforeMs: 1000 * secondsBefore,
    afterMs: 1000 * secondsAfter,
    longestMs: 1000 * maxSeconds,
    maxBytes: Math.min(1e6 * maxMegabytes, getSettings().maxQueueBytes),
  };
}

export class ClipHandler implements Handler<ClipParams> {
  private readonly cameras = new Map<string, Camera>();
  /** Bounds the number and the memory of the cameras together. */
  private readonly room = new TopicStates<Camera>({
    bytesOf: ({ recorder, timeLapse }) => recorder.bytes + timeLapse.bytes,
    onEvict: (camera) => this.evict(camera),
  });
  private host?: Host<ClipParams>;
  private sender?: ClipSender;
  private stopped: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly node: RedNode,
    private readonly RED: Red,
  ) {}

  async open(host: Host<ClipParams>): Promise<void> {
    this.host = host;
    // Settings that come from a message cannot be read yet.
    const params = await host.readParams().catch(() => undefined);
    // Better now than when the first event is lost.
    if (params?.format === 'mp4') await checkFfmpeg(host.options.signal);
  }

  async handle(work: Work<ClipParams>): Promise<Outcome> {
    if (isFrame(work.input)) await this.addFrame(work);
    else if ([work.input, work.msg.trigger, Object(work.msg.motion).moving].some(saysOff))
      return { send: [], keepsStatus: true };
    else this.triggerByMessage(work);
    return { send: [], status: this.describeState(work.params) };
  }

  reset(): void {
    let lost = this.sender?.count ?? 0;
    for (const { timer, recorder, timeLapse } of this.cameras.values()) {
      clearTimeout(timer);
      if (recorder.until !== undefined || timeLapse.count > 0) lost++;
    }
    if (lost > 0)
      this.node.warn(`${lost} unfinished clip${lost > 1 ? 's were' : ' was'} discarded`);
    this.cameras.clear();
    this.room.clear();
    this.stopped = Promise.all([this.stopped, this.sender?.stop()]).then(() => undefined);
    this.sender = undefined;
  }

  async close(): Promise<void> {
    await this.stopped;
  }

  private async addFrame(work: Work<ClipParams>): Promise<void> {
    const { msg, input, params, options } = work;
    const [arrival, key] = [performance.now(), topicOf(msg)];
    const camera = this.cameras.get(key) ?? this.createCamera(key, work);
    const time = camera.clock.timeOfFrame(arrival, readTimestamp(msg.timestamp));
    const isTimeLapse = params.mode === 'time-lapse';
    const intervalMs = 1000 * params.intervalSeconds;
    const isWanted = !isTimeLapse || camera.timeLapse.wants(time, intervalMs);
    const frame = isWanted ? { jpeg: await toJpeg(input, params, options), time } : undefined;
    throwIfAborted(options.signal);
    camera.params = params;
    this.cameras.set(key, camera);

    const isAsked = Boolean(msg.trigger) && !saysOff(msg.trigger);
    if (isTimeLapse) {
      if (frame) this.addToTimeLapse(camera, frame, intervalMs);
      if (isAsked) this.sendTimeLapse(camera, this.withoutInput(msg));
    } else if (frame) {
      const isTrigger = isAsked || (params.onMotion && Object(msg.motion).moving === true);
      const cause = isTrigger ? this.withoutInput(msg) : undefined;
      const clip = camera.recorder.add(frame, limitsOf(params), cause);
      if (clip) this.send(camera, clip.frames, clip.cause);
      this.watchEnd(camera);
    }
    this.room.set(key, camera);
  }

  private createCamera(key: string, { msg, params }: Work<ClipParams>): Camera {
    const recorder = new Recorder<Message>((phase) => this.warnOnce(FULL[phase]));
    const [clock, timeLapse] = [new FrameClock(), new TimeLapse()];
    return { key, topic: msg.topic, params, clock, recorder, timeLapse };
  }

  private addToTimeLapse(camera: Camera, frame: TimedFrame, intervalMs: number): void {
    const { timeLapse, params } = camera;
    if (timeLapse.count > 0 && timeLapse.bytes + frame.jpeg.length > limitsOf(params).maxBytes) {
      this.warnOnce(FULL.after);
      this.sendTimeLapse(camera);
    }
    timeLapse.add(frame, intervalMs);
    if (timeLapse.count >= params.frameCount) this.sendTimeLapse(camera);
  }

  private triggerByMessage({ msg, params }: Work<ClipParams>): void {
    const named = this.cameras.get(topicOf(msg));
    // A trigger with no topic is for all cameras, even if one of them has no topic either.
    const chosen = named?.key ? [named] : [...this.cameras.values()];
    const isTimeLapse = params.mode === 'time-lapse';
    const cameras = chosen.filter(({ timeLapse }) => !isTimeLapse || timeLapse.count > 0);
    if (cameras.length === 0) {
      throw new PixelwireError(
        'PW_INPUT',
        'this message has no image, so it is a trigger, but there are no frames to make a clip of. Send the frames of a camera to this node first',
      );
    }
    for (const camera of cameras) {
      camera.params = params;
      const cause = this.withoutInput(msg);
      if (isTimeLapse) this.sendTimeLapse(camera, cause);
      else camera.recorder.trigger(camera.clock.timeAt(performance.now()), cause, limitsOf(params));
      this.watchEnd(camera);
      this.room.set(camera.key, camera);
    }
  }

  /** A copy to keep until the clip is sent. A decoded frame in it would take megabytes. */
  private withoutInput(msg: Readonly<Message>): Message {
    const kept = { ...msg };
    const property = String(this.host?.config.property ?? '').trim() || 'payload';
    setProperty(this.RED, kept, property, undefined);
    return kept;
  }

  private watchEnd(camera: Camera): void {
    clearTimeout(camera.timer);
    const { until } = camera.recorder;
    if (until === undefined) return;
    const left = Math.max(until - camera.clock.timeAt(performance.now()), 0);
    camera.timer = setTimeout(() => this.endRecording(camera), left + GRACE_MS);
  }

  private endRecording(camera: Camera): void {
    clearTimeout(camera.timer);
    const clip = camera.recorder.finish();
    if (clip) this.send(camera, clip.frames, clip.cause);
  }

  private sendTimeLapse(camera: Camera, cause?: Message): void {
    const frames = camera.timeLapse.take();
    if (frames.length > 0) this.send(camera, frames, cause, 1000 / camera.params.framesPerSecond);
  }

  /** With `intervalMs`, the frames play at that pace instead of their own. */
  private send(camera: Camera, frames: TimedFrame[], cause?: Message, intervalMs?: number): void {
    const { host } = this;
    const { key, topic, params, clock } = camera;
    const msg = { ...cause, ...(topic !== undefined && { topic }) };
    if (!host) return;
    if (frames.length === 0) {
      const problem = `there is no clip of topic ${describe(key)}, because that camera sent no frame in the seconds around the trigger`;
      return host.fail(new PixelwireError('PW_INPUT', problem), msg);
    }
    const [start, end] = [0, frames.length - 1].map((i) =>
      Math.round(frames[i].time + clock.offset),
    );
    const played = frames.map(({ jpeg, time }, i) => ({
      jpeg,
      time: intervalMs ? i * intervalMs : time,
    }));
    this.sender ??= new ClipSender(this.RED, host);
    this.sender.add({ frames: played, start, end, topic: key, msg, params });
  }

  /** What the camera has recorded is sent, so only its seconds before a trigger are lost. */
  private evict(camera: Camera): void {
    this.cameras.delete(camera.key);
    this.endRecording(camera);
    this.sendTimeLapse(camera);
    this.warnOnce(
      'there are too many topics, or their frames need more memory than pixelwire.maxQueueBytes allows, so the topic that has been silent longest is forgotten',
    );
  }

  private warnOnce(text: string): void {
    this.host?.options.onWarning?.(text);
  }

  private describeState({ mode, frameCount }: ClipParams): string {
    const cameras = [...this.cameras.values()];
    const most = (of: (camera: Camera) => number): number => Math.max(0, ...cameras.map(of));
    if (cameras.some(({ recorder }) => recorder.until !== undefined)) return 'recording';
    if (this.sender?.count) return 'encoding';
    return mode === 'time-lapse'
      ? `${most(({ timeLapse }) => timeLapse.count)} of ${frameCount} frames`
      : `ready · holds ${(most(({ recorder }) => recorder.heldMs) / 1000).toFixed(1)} s`;
  }
}
