import { boolean, choice } from '../../params';
import { background } from '../params';

export const pnmParams = {
  ascii: boolean({
    default: false,
    label: 'As text',
    help: 'Writes the samples as decimal text (P1 to P3). The file is about four times as large, and has no transparency.',
  }),
  pam: choice(['auto', 'always', 'never'], {
    default: 'auto',
    label: 'PAM',
    advanced: true,
    shownWhen: { ascii: [false] },
    help: 'PAM (P7) can store transparency, but fewer programs read it. `auto` writes PAM only for an image with transparent pixels.',
  }),
  background,
};
