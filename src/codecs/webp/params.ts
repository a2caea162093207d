import { boolean, type ParamValues } from '../../params';
import { quality } from '../params';
import { animationParams } from '../shared/animation';

export const MAX_SIDE = 16383;
/** Effort 2 takes little over half the time of libwebp's usual 4, for a twentieth more bytes. */
export const LOSSY_EFFORT = 2;

export const webpParams = {
  lossless: boolean({
    default: false,
    help: 'Keeps every pixel exactly. This suits drawings. Photographs become several times larger.',
  }),
  quality: { ...quality, shownWhen: { lossless: [false] } },
  ...animationParams,
};

export type WebpOptions = ParamValues<typeof webpParams>;
