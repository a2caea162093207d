// Some core nodes turn any object into JSON, which for one 1080p frame is 21 MB of text.
import { isPixelImage } from '../../src/image/input';
import type { DeployedNode, Message, Red } from './red';
import { targetsOf } from './wires';

const NAMES: Readonly<Record<string, string | undefined>> = {
  'http response': 'HTTP Response',
  file: 'Write File',
  'mqtt out': 'MQTT Out',
};

interface DebugNode extends DeployedNode {
  active: boolean;
  /** The property that it shows. `true` stands for the whole message. */
  complete: string | null;
}

function holdsDecodedFrame(value: unknown): boolean {
  return isPixelImage(Array.isArray(value) ? value[0] : value);
}

function showsDecodedFrame({ active, complete }: DebugNode, msg: Message): boolean {
  if (!active || complete === null) return false;
  return complete === 'true'
    ? Object.values(msg).some(holdsDecodedFrame)
    : holdsDecodedFrame(msg[complete]);
}

function adviceFor(target: DeployedNode, msg: Message): string | undefined {
  const named = target.name ? ` "${target.name}"` : '';
  if (target.type === 'debug' && showsDecodedFrame(target as DebugNode, msg))
    return `a decoded image goes straight to the Debug node${named}. That node turns every pixel into text, which slows the flow down. Use a pw-preview node to see the picture, or put a pw-jpeg node between the two.`;
  if (NAMES[target.type] && holdsDecodedFrame(msg.payload))
    return `a decoded image goes straight to the ${NAMES[target.type]} node${named}. That node turns it into a very long JSON text, not into an image file. Put a pw-jpeg or pw-png node between the two.`;
  return undefined;
}

export function warnOfDecodedFrames(
  RED: Red,
  node: DeployedNode,
  port: number,
  msg: Message,
  warn: (text: string) => void,
): void {
  if (!Object.values(msg).some(holdsDecodedFrame)) return;
  for (const target of targetsOf(RED, node, port)) {
    const advice = adviceFor(target, msg);
    if (advice) warn(advice);
  }
}
