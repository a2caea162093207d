import { boolean, integer } from '../../params';
import { MS_PER_TICK } from './blocks';

export const gifParams = {
  frameDelay: integer({
    min: 0,
    max: 65535 * MS_PER_TICK,
    default: 100,
    unit: 'ms',
    slider: [20, 2000],
    help: 'How long each frame of an animation shows, in steps of 10. Browsers slow anything under 20 down to 100.',
  }),
  loopCount: integer({
    min: 0,
    max: 65535,
    default: 0,
    unit: 'times',
    help: 'How often an animation plays; 0 is for ever.',
  }),
  interlace: boolean({
    default: false,
    advanced: true,
    help: 'Orders the rows so that a coarse picture shows while the file is still arriving.',
  }),
  backgroundIndex: integer({
    min: 0,
    max: 255,
    default: 0,
    advanced: true,
    help: 'The palette entry that the file names as its background. Browsers ignore it.',
  }),
};
