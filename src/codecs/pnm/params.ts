import { boolean, choice } from '../../params';
import { background } from '../params';

export const pnmParams = {
  ascii: boolean({
    default: false,
    label: 'As text',
    help: 'Writes the samples as decimal text (P1 to P3), which is about four times as large and has no alpha.',
  }),
  pam: choice(['auto', 'always', 'never'], {
    default: 'auto',
    label: 'PAM',
    advanced: true,
    shownWhen: { ascii: [false] },
    help: 'PAM (P7) holds alpha, but fewer programs read it. `auto` writes it for an image with transparent pixels.',
  }),
  background,
};
