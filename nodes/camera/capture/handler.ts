// A deployed pw-camera node.
import { Camera, type Frame } from '../../../src/capture/camera';
import type { CameraSettings } from '../../../src/capture/source';
import { PixelwireError } from '../../../src/errors';
import type { Handler, Host, Outcome, Work } from '../../runtime/definition';
import type { DeployedNode, Red, RedNode } from '../../runtime/red';
import { describeSize, failureStatus } from '../../runtime/status';
import type { CameraParams } from './params';
import { readTls, remarksOn, settingsOf } from './settings';

export interface RunningCamera {
  camera: Camera;
  settings: CameraSettings;
}

const COMMANDS = new Map([
  ...['start', 'on', 'true'].map((word) => [word, 'start'] as const),
  ...['stop', 'off', 'false'].map((word) => [word, 'stop'] as const),
]);
const LONGEST_COMMAND_BYTES = 16;
const STOPPED = { fill: 'grey', shape: 'ring', text: 'stopped' } as const;
const CONNECTING = { fill: 'yellow', shape: 'ring', text: 'connecting' } as const;

/** By the id of its node. */
export const runningCameras = new Map<string, RunningCamera>();

/** MQTT and TCP nodes may give a word as a Buffer. */
function commandIn(payload: unknown): 'start' | 'stop' | undefined {
  const isWord = Buffer.isBuffer(payload)
    ? payload.length <= LONGEST_COMMAND_BYTES
    : typeof payload === 'string' || typeof payload === 'boolean';
  return isWord ? COMMANDS.get(String(payload).trim().toLowerCase()) : undefined;
}

export class CameraHandler implements Handler<CameraParams> {
  private opened?: Promise<{ camera: Camera; host: Host<CameraParams> }>;
  private topic = '';

  constructor(
    private readonly RED: Red,
    private readonly node: RedNode & Partial<DeployedNode>,
  ) {}

  async open(host: Host<CameraParams>): Promise<void> {
    this.opened = this.createCamera(host).then((camera) => ({ camera, host }));
    await this.opened;
  }

  async handle({ msg, options }: Work<CameraParams>): Promise<Outcome> {
    if (!this.opened) throw new PixelwireError('PW_UNSUPPORTED', 'the camera is not deployed');
    const { camera, host } = await this.opened;
    // A node that has closed in the meantime must not start its camera again.
    options.signal?.throwIfAborted();
    if (msg.url !== undefined)
      options.onWarning?.(
        'msg.url is ignored: the URL comes only from the dialog or an environment variable.',
      );
    const command = commandIn(msg.payload);
    if (!command) return this.outcomeOf(await camera.nextFrame(options.signal));
    if (command === 'stop') host.status(STOPPED);
    else if (!camera.isStarted) host.status(CONNECTING);
    camera[command]();
    return { send: [], keepsStatus: true };
  }

  async close(): Promise<void> {
    const opened = await this.opened?.catch(() => undefined);
    runningCameras.delete(this.node.id);
    await opened?.camera.close();
  }

  private async createCamera(host: Host<CameraParams>): Promise<Camera> {
    const { RED, node } = this;
    const { config, options } = host;
    const params = await host.readParams();
    const settings = settingsOf(params, node.credentials ?? {}, readTls(RED, config.tls));
    for (const remark of remarksOn(settings, config.urlType !== 'env')) node.warn(remark);
    this.topic = params.topic ?? node.name ?? node.id;

    const camera = new Camera(settings, options, {
      onFrame: (frame) => host.send(this.outcomeOf(frame)),
      onFailure: (error, isFirst) =>
        isFirst ? host.fail(error, { topic: this.topic }) : host.status(failureStatus(error)),
    });
    runningCameras.set(node.id, { camera, settings });
    host.status(params.autoStart ? CONNECTING : STOPPED);
    if (params.autoStart && !options.signal.aborted) camera.start();
    return camera;
  }

  private outcomeOf({ jpeg, timestamp }: Frame): Outcome {
    return {
      send: [{ value: jpeg, set: { topic: this.topic, timestamp } }],
      status: describeSize(jpeg),
    };
  }
}
