// From a node's settings to those of its camera.
import { originOf, parseAddress, type Address, type Login } from '../../../src/capture/address';
import type { CameraSettings } from '../../../src/capture/source';
import { PixelwireError } from '../../../src/errors';
import type { DeployedNode, Red } from '../../runtime/red';
import type { CameraParams } from './params';

interface TlsNode extends DeployedNode {
  valid?: boolean;
  addTLSOptions?(options: object): object;
}

export function readTls(RED: Red, id: unknown): object | undefined {
  if (!id) return undefined;
  const node: TlsNode | null | undefined = RED.nodes.getNode(String(id));
  if (node?.valid && node.addTLSOptions) return node.addTLSOptions({});
  throw new PixelwireError(
    'PW_PARAMETER',
    'the TLS configuration is not deployed, or its certificate files cannot be read',
  );
}

export function originOfAddress(address: Address): string | undefined {
  return 'url' in address ? originOf(address.url) : undefined;
}

/** Each credential that is filled in wins over the one inside the URL. */
function loginFor(address: Address, credentials: Partial<Login>): Login | undefined {
  if (!('url' in address)) return undefined;
  const username = credentials.username?.trim() || address.login?.username || '';
  const password = credentials.password || address.login?.password || '';
  return username || password ? { username, password } : undefined;
}

export function settingsOf(
  params: CameraParams,
  credentials: Partial<Login>,
  tls: object | undefined,
): CameraSettings {
  const { url, framesPerSecond, stallSeconds, width, height } = params;
  const address = parseAddress(url);
  const needsBothSides = address.kind === 'device' || address.kind === 'rpicam';
  if (needsBothSides && !width !== !height)
    throw new PixelwireError(
      'PW_PARAMETER',
      'a USB or Pi camera needs both width and height, or neither',
    );
  const login = loginFor(address, credentials);
  return { address, login, tls, framesPerSecond, stallSeconds, width, height };
}

/** What the user should know about settings that work, but not as they may think. */
export function remarksOn(
  { address, tls, width, height }: CameraSettings,
  isTyped: boolean,
): string[] {
  const hasSecret = 'url' in address && address.login?.password;
  return [
    isTyped &&
      hasSecret &&
      'the URL holds a password. If it is typed in the dialog, it is exported with the flow, so move it to the Password field.',
    tls &&
      address.kind !== 'http' &&
      'the TLS configuration is used only for HTTPS, so it has no effect on this camera.',
    (width ?? height) &&
      address.kind === 'http' &&
      'width and height have no effect on an HTTP camera. Set the size in the camera, or add a pw-resample node.',
  ].filter((remark) => typeof remark === 'string' && remark !== '') as string[];
}
