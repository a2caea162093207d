import { defineNode } from '../runtime/definition';
import { cameraParams } from './capture/params';

type HandlerModule = typeof import('./capture/handler');

// eslint-disable-next-line @typescript-eslint/no-require-imports -- only a flow with this node needs it
const handler = (): HandlerModule => require('./capture/handler') as HandlerModule;

export const cameraNode = defineNode({
  id: 'camera',
  paletteLabel: 'camera',
  summary: 'Gets frames from an IP camera, a USB webcam or the Raspberry Pi camera.',
  help: `An \`http://\` or \`https://\` URL may be that of a snapshot or of an MJPEG stream. The node finds out which it is. An \`rtsp://\` URL and a USB camera such as \`/dev/video0\` need the program ffmpeg. The URL \`rpicam\` is the Raspberry Pi camera, and needs the program rpicam-vid. The URL \`test\` is a moving scene that needs no camera.

The node starts by itself after a deploy. If the camera is lost or sends no frames, the node connects again for as long as it takes. It waits at most 15 seconds between attempts. Each outage makes the status red and gives one \`PW_IO\` error, which a Catch node can receive.

Put the user name and the password in their own fields, so that they are never exported with the flow. If the camera wants them inside the URL, write \`{username}\` and \`{password}\` there.`,
  label: '{topic}',
  takes:
    '`start` or `true` starts the camera. `stop` or `false` stops it. Any other message asks for one frame, even while the camera is stopped, and goes on with that frame.',
  gives: 'The frame, as a JPEG file in a Buffer.',
  reports: {
    topic: 'The Topic setting, or else the name of the node, or else its id.',
    timestamp: 'The time when the frame arrived, in milliseconds since 1970.',
  },
  runsByItself: true,
  ignoresInput: true,
  neverDrops: true,
  panes: 'none',
  panel: 'camera',
  starters: { url: 'test' },
  params: cameraParams,
  credentials: {
    username: {
      type: 'text',
      label: 'User name',
      help: 'Leave it empty if the camera needs no login.',
    },
    password: {
      type: 'password',
      label: 'Password',
      help: 'It is sent only to the address in the URL. Basic and Digest authentication both work.',
    },
  },
  configNodes: {
    tls: {
      type: 'tls-config',
      label: 'TLS',
      help: 'For HTTPS: which certificate to trust. Most cameras have a self-signed one, and need this.',
    },
  },
  start: (node, RED) => new (handler().CameraHandler)(RED, node),
});
