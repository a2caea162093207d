// The route behind the dialog's button: one frame with the settings of the open dialog.
import { isDeepStrictEqual } from 'node:util';
import type { Request, Response } from 'express';
import { parseAddress } from '../../../src/capture/address';
import { Camera, type Frame } from '../../../src/capture/camera';
import type { CameraSettings } from '../../../src/capture/source';
import { messageOf, PixelwireError } from '../../../src/errors';
import { thumbnailOf } from '../../preview/pictures';
import type { NodeConfig, Red, RedNode } from '../../runtime/red';
import { sourceOf } from '../../runtime/source-types';
import { createParamReader } from '../../runtime/sources';
import type { OneFrameReply } from '../protocol';
import { runningCameras, type RunningCamera } from './handler';
import { cameraParams, type CameraParams } from './params';
import { originOfAddress, readTls, settingsOf } from './settings';

const PICTURE_WIDTH = 400;
const VARIABLE = /^\$[{(](\S+)[})]$/;

/** A node inside a subflow runs once for each instance, as `<instance>-<id>`. */
function runningIdOf(editorId: string): string {
  const ids = [...runningCameras.keys()];
  return (
    ids.find((id) => id === editorId) ??
    ids.findLast((id) => id.endsWith(`-${editorId}`)) ??
    editorId
  );
}

/** As a deploy would read them. A node that is not deployed sees only the process's variables. */
async function readParams(RED: Red, nodeId: string, given: NodeConfig): Promise<CameraParams> {
  const config: NodeConfig = {};
  for (const [key, spec] of Object.entries(cameraParams)) {
    const source = sourceOf(key, spec, given);
    if (source && source.type !== 'env')
      throw new PixelwireError(
        'PW_PARAMETER',
        `${key} must be a fixed value or an environment variable`,
      );
    const variable = source?.text ?? VARIABLE.exec(String(given[key]))?.[1];
    Object.assign(config, { [key]: variable ?? given[key], [`${key}Type`]: variable && 'env' });
  }
  const node = RED.nodes.getNode(nodeId) as RedNode;
  return (await createParamReader(RED, node, config, { params: cameraParams })({})) as CameraParams;
}

/** What is stored for a deployed node serves only the origin that it was deployed with. */
async function readSettings(RED: Red, nodeId: string, body: NodeConfig): Promise<CameraSettings> {
  const config: NodeConfig = Object(body.config);
  const params = await readParams(RED, nodeId, config);
  const origin = originOfAddress(parseAddress(params.url));
  const deployed = runningCameras.get(nodeId)?.settings;
  const isDeployedOrigin = deployed && origin === originOfAddress(deployed.address);

  const isStored = typeof body.password !== 'string';
  if (isStored && origin && !isDeployedOrigin)
    throw new PixelwireError(
      'PW_PARAMETER',
      'The stored password is sent only to the address that is deployed. Type the password again, or deploy first.',
    );
  const password = isStored ? deployed?.login?.password : String(body.password);
  const tls = readTls(RED, config.tls);
  const anonymous = tls && {
    ...tls,
    key: undefined,
    cert: undefined,
    pfx: undefined,
    passphrase: undefined,
  };
  const username = String(body.username ?? '');
  return settingsOf(params, { username, password }, isDeployedOrigin ? tls : anonymous);
}

function isSameCamera({ settings: deployed }: RunningCamera, asked: CameraSettings): boolean {
  // As JSON, a URL is its text.
  const essence = ({ address, login, tls, width, height }: CameraSettings): unknown[] => [
    JSON.stringify(address),
    login,
    tls,
    width,
    height,
  ];
  return isDeepStrictEqual(essence(deployed), essence(asked));
}

async function takeFrame(
  nodeId: string,
  settings: CameraSettings,
  signal: AbortSignal,
): Promise<Frame> {
  const running = runningCameras.get(nodeId);
  // A USB camera, and many small ones, serve one reader only.
  if (running && isSameCamera(running, settings)) return running.camera.nextFrame(signal);
  const camera = new Camera(settings, {});
  try {
    return await camera.nextFrame(signal);
  } finally {
    await camera.close();
  }
}

async function replyTo(RED: Red, body: NodeConfig, signal: AbortSignal): Promise<OneFrameReply> {
  try {
    const nodeId = runningIdOf(String(body.nodeId));
    const { jpeg } = await takeFrame(nodeId, await readSettings(RED, nodeId, body), signal);
    return { picture: await thumbnailOf(jpeg, PICTURE_WIDTH, { signal }) };
  } catch (error) {
    return { error: messageOf(error) };
  }
}

export function answer(RED: Red, request: Request, response: Response): void {
  // Any web page can make a browser post a form here, but not JSON.
  if (!request.is('json')) return void response.sendStatus(415);
  const controller = new AbortController();
  response.on('close', () => controller.abort());
  void replyTo(RED, Object(request.body), controller.signal).then((reply) =>
    response.set('Cache-Control', 'no-store').json(reply),
  );
}
