import { defineNode } from '../runtime/definition';
import { clipParams } from './clip-params';

export const clipNode = defineNode({
  id: 'clip',
  paletteLabel: 'record video clip',
  summary: 'Records a video clip of the seconds around an event, or makes a time-lapse.',
  help: `Send every frame of the camera to this node. It keeps the last seconds of each \`msg.topic\` in memory, as JPEG. To record movement, put \`pw-motion\` before it and wire both outputs of that node to this one.

A message without an image is a trigger too, such as one from an Inject node or a doorbell. If its topic is the topic of a camera, that camera records. Otherwise all cameras record. A payload of \`false\`, \`0\` or \`off\` is not a trigger. A frame with \`msg.trigger\` set to \`true\` is one.

A trigger during a recording makes the clip longer. The clip is sent even if the camera stops. Each frame shows for as long as it really lasted: its time is \`msg.timestamp\`, or else the time when it arrived.

\`msg.reset\` or a restart of this node discards the frames that it holds.`,
  label: '{format}',
  takes: 'A frame of a camera. A message without an image is a trigger.',
  gives: 'The video file, as a Buffer. The other properties come from the trigger message.',
  reports: {
    topic: 'The topic of the camera.',
    clip: '`{format, mimeType, extension, name, width, height, frames, seconds, start, end}`. `name` is a file name for it. `start` and `end` are the times of its first and last frame, in ms since 1970.',
    filename: 'The path of the file, if the clip was saved in a folder.',
  },
  oneAtATime: true,
  neverDrops: true,
  panes: 'none',
  params: clipParams,
  start(node, RED) {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- kept out of Node-RED's start
    const { ClipHandler } = require('./clip-handler') as typeof import('./clip-handler');
    return new ClipHandler(node, RED);
  },
});
