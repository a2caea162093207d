import { boolean } from '../../params';
import { quality } from '../params';

export const webpParams = {
  lossless: boolean({
    default: false,
    help: 'Keeps every pixel exactly. It suits drawings; photographs grow several times larger.',
  }),
  quality: { ...quality, shownWhen: { lossless: [false] } },
};
