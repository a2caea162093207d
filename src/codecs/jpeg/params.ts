import { boolean, choice, type ParamValues } from '../../params';
import { background, quality } from '../params';

export const jpegParams = {
  quality,
  progressive: boolean({
    default: false,
    advanced: true,
    help: 'Lets a browser show a rough picture early. It is slower to save and to load.',
  }),
  subsampling: choice(['4:2:0', '4:2:2', '4:4:4'], {
    default: '4:2:0',
    advanced: true,
    help: '`4:2:0` keeps colour at half the width and height, which suits photographs. `4:4:4` keeps coloured text and lines crisp. `4:2:2` halves the width only.',
  }),
  background,
};

export type JpegOptions = ParamValues<typeof jpegParams>;
