import { integer, text, type ParamValues } from '../../../src/params';

export const streamParams = {
  path: text({
    default: '/stream',
    help: "The end of the stream's URL. Each stream node needs a different path.",
  }),
  quality: integer({
    min: 1,
    max: 100,
    default: 80,
    label: 'JPEG quality',
    advanced: true,
    help: 'Higher values give better quality and use more of the network. A frame that is a JPEG file already is not changed.',
  }),
  maxViewers: integer({
    min: 1,
    max: 1000,
    default: 32,
    label: 'Most viewers',
    advanced: true,
    help: 'How many may watch the stream at one time. Any more get the HTTP status 503.',
  }),
};

export type StreamParams = ParamValues<typeof streamParams>;
