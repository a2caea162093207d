import { boolean, integer, number, text, type ParamValues } from '../../../src/params';

export const cameraParams = {
  url: text({
    label: 'URL',
    help: 'Where the camera is: `http://…`, `https://…`, `rtsp://…`, `/dev/video0`, `rpicam` (or `rpicam:1` for a second one), or `test`.',
  }),
  framesPerSecond: number({
    min: 0.00001,
    max: 120,
    slider: [1, 30],
    default: 5,
    label: 'Frames a second',
    help: 'How often a snapshot is fetched. For a stream, it is the highest rate, and further frames are skipped. Use 0.1 for one frame every ten seconds.',
  }),
  topic: text({
    optional: true,
    placeholder: 'the name of the node',
    help: 'Each frame gets this as `msg.topic`, so that later nodes can tell cameras apart.',
  }),
  autoStart: boolean({
    default: true,
    label: 'Start on deploy',
    advanced: true,
    help: 'When it is off, the camera waits for a message.',
  }),
  stallSeconds: number({
    min: 0.05,
    max: 3600,
    slider: [1, 60],
    default: 10,
    unit: 's',
    label: 'Reconnect after',
    advanced: true,
    help: 'If no frame comes for this long, the node reports an outage and connects again. The pause between snapshots does not count.',
  }),
  width: integer({
    min: 16,
    max: 16384,
    optional: true,
    unit: 'px',
    placeholder: "the camera's own",
    advanced: true,
    help: 'The width of the frames. A USB or Pi camera needs the height too. An HTTP camera sets its own size.',
  }),
  height: integer({
    min: 16,
    max: 16384,
    optional: true,
    unit: 'px',
    placeholder: "the camera's own",
    advanced: true,
    help: 'The height of the frames. A USB or Pi camera needs the width too.',
  }),
};

export type CameraParams = ParamValues<typeof cameraParams>;
