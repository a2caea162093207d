import { boolean, integer } from '../../params';
import { animationParams } from '../shared/animation';

export const gifParams = {
  ...animationParams,
  interlace: boolean({
    default: false,
    advanced: true,
    help: 'Orders the rows so that a browser can show a rough picture while the file is still loading.',
  }),
  backgroundIndex: integer({
    min: 0,
    max: 255,
    default: 0,
    advanced: true,
    help: 'The palette entry that the file names as its background. Browsers ignore it.',
  }),
};
