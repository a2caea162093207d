import { defineNode } from '../runtime/definition';
import { streamParams } from './stream/params';

type HandlerModule = typeof import('./stream/handler');

// eslint-disable-next-line @typescript-eslint/no-require-imports -- only a flow with this node needs it
const handler = (): HandlerModule => require('./stream/handler') as HandlerModule;

export const streamNode = defineNode({
  id: 'stream',
  paletteLabel: 'live stream',
  summary: 'Shows frames live in a browser or on a dashboard, as an MJPEG stream.',
  help: `Click the button on the node to watch. With the path \`/door\`, the stream is at \`/door\` and the newest frame is at \`/door.jpg\`. Use either as the \`src\` of an \`<img>\` element. If several cameras share the node, add \`?topic=garden\` to see only the frames with that \`msg.topic\`.

The addresses are protected in the same way as those of an HTTP In node: by \`httpNodeAuth\`, \`httpNodeMiddleware\` and \`httpNodeCors\` in settings.js. The editor's login does not protect them. The dialog says who can open them.

A JPEG file is sent unchanged. Any other image is encoded once for all viewers, and only while somebody watches. A slow viewer skips frames, and does not delay the others.`,
  label: '{path}',
  runsByItself: true,
  isSink: true,
  neverDrops: true,
  panes: 'none',
  panel: 'stream',
  params: streamParams,
  start: (_, RED) => new (handler().StreamHandler)(RED),
});
