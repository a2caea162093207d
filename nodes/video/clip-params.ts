import { boolean, choice, integer, number, onlyWhen, text } from '../../src/params';
import type { ParamValues } from '../../src/params';

/** `maxWidth` applies unless the node has its own. */
export const CLIP_FORMATS = {
  gif: { mimeType: 'image/gif', maxWidth: 640 },
  mp4: { mimeType: 'video/mp4', maxWidth: 1920 },
  avi: { mimeType: 'video/x-msvideo', maxWidth: undefined },
} as const;

const seconds = { min: 0, max: 600, unit: 's', slider: [0, 30] } as const;

export const clipParams = {
  mode: choice(['event', 'time-lapse'], {
    default: 'event',
    help: '`event` records the seconds around a trigger. `time-lapse` keeps a frame now and then, and plays these frames quickly.',
  }),
  format: choice(['gif', 'mp4', 'avi'], {
    default: 'gif',
    help: "`gif` plays everywhere. `mp4` is much smaller and plays on phones, but needs the program ffmpeg. `avi` keeps the camera's JPEG frames as they are, and plays in programs such as VLC.",
  }),
  ...onlyWhen(
    { mode: ['event'] },
    {
      secondsBefore: number({
        ...seconds,
        default: 5,
        label: 'Time before',
        help: 'How much of the time before the trigger is in the clip.',
      }),
      secondsAfter: number({
        ...seconds,
        default: 5,
        label: 'Time after',
        help: 'How long the recording goes on after the last trigger.',
      }),
      onMotion: boolean({
        default: true,
        label: 'Start on motion',
        help: 'A frame in which `pw-motion` found movement is a trigger.',
      }),
      maxSeconds: number({
        ...seconds,
        min: 1,
        slider: [5, 300],
        default: 60,
        label: 'Split after',
        advanced: true,
        help: 'If the recording goes on for longer than this after its trigger, the clip is sent and the next clip begins.',
      }),
    },
  ),
  ...onlyWhen(
    { mode: ['time-lapse'] },
    {
      intervalSeconds: number({
        min: 0,
        default: 60,
        unit: 's',
        slider: [0, 600],
        label: 'One frame every',
        help: 'The time between two frames that are kept. 0 keeps every frame.',
      }),
      frameCount: integer({
        min: 1,
        max: 100000,
        default: 240,
        unit: 'frames',
        slider: [10, 1000],
        label: 'Send after',
        help: 'The clip is sent when it has this many frames. A trigger message sends it earlier.',
      }),
      framesPerSecond: number({
        min: 0.1,
        max: 50,
        default: 10,
        slider: [1, 50],
        help: 'How fast the time-lapse plays.',
      }),
    },
  ),
  maxWidth: integer({
    min: 2,
    max: 16384,
    optional: true,
    unit: 'px',
    label: 'Largest width',
    placeholder: 'automatic',
    help: `Wider frames are scaled down to this. If it is empty, a GIF is at most ${CLIP_FORMATS.gif.maxWidth} pixels wide, an MP4 at most ${CLIP_FORMATS.mp4.maxWidth}, and an AVI keeps the size of the frames.`,
  }),
  folder: text({
    optional: true,
    label: 'Save in folder',
    placeholder: 'do not save',
    help: 'Also saves each clip in this folder, with its topic and time as the name. Old clips are not deleted. A relative path starts where it does for the core File nodes.',
  }),
  maxMegabytes: number({
    above: 0,
    max: 1000,
    default: 64,
    unit: 'MB',
    slider: [8, 256],
    label: 'Memory per camera',
    advanced: true,
    help: 'The most memory for the frames of one topic. The time before a trigger may use half of it. When it is full, the clip is sent and the next clip begins.',
  }),
  quality: integer({
    min: 1,
    max: 100,
    default: 80,
    label: 'JPEG quality',
    advanced: true,
    help: 'For frames that this node has to encode as JPEG. Higher values give better quality and need more memory.',
  }),
};

export type ClipParams = ParamValues<typeof clipParams>;
