import { compileUserCode } from '../../define/user-code';
import { code } from '../../params';
import { defineDiffusionFilter } from './internal/define';
import { packRgb } from './internal/hooks';

const CHANNEL_PARAMETERS = ['ij', 'width', 'initial', 'current'];
const PIXEL_PARAMETERS = ['ij', 'width', 'red0', 'green0', 'blue0', 'red', 'green', 'blue'];
const MORE_PARAMETERS = ['iteration', 'result', 'width', 'height'];

const SAMPLE = `// The mean of a sample and its four neighbours. Samples run 0..255.
const mean = (u) => (u[ij] + u[ij - 1] + u[ij + 1] + u[ij - width] + u[ij + width]) / 5;

if (perChannel) return mean(current);
return packRgb(mean(red), mean(green), mean(blue));
`;

const MORE_SAMPLE = `// Asked after each iteration. Return false to stop early.
return true;
`;

export const customDiffusion = defineDiffusionFilter({
  id: 'custom-diffusion',
  summary: 'Runs your own JavaScript on every pixel, again and again.',
  help: `The code gives the next value of the pixel at \`ij\`, whose neighbours are at \`ij - 1\`, \`ij + 1\`, \`ij - width\` and \`ij + width\`. The planes hold floats from 0 to 255 at every depth. They have a frame of one pixel that repeats the edge, so \`width\` is two more than the image's. To read further away, set \`borderSize\`.

Write the body of a function, or a whole function. Both codes may use \`perChannel\`, \`packRgb(red, green, blue)\` and \`state\`, an object that lasts for one image.

The code is trusted, like a Function node's. It runs on a worker, until the time limit or a redeploy at most.`,
  params: {
    code: code({
      default: SAMPLE,
      sample: SAMPLE,
      help: 'Gets `(ij, width, red0, green0, blue0, red, green, blue)`, the planes of the input and of the last iteration, and returns a colour as 0xRRGGBB. With `perChannel` it gets `(ij, width, initial, current)` and returns a number.',
    }),
    moreCode: code({
      optional: true,
      sample: MORE_SAMPLE,
      advanced: true,
      help: "Gets `(iteration, result, width, height)` after each iteration, and returns whether to go on. `result` holds floats, laid out like the image's samples.",
    }),
  },
  start({ code, moreCode, perChannel }) {
    const scope = { perChannel, packRgb, state: {} };
    const compile = <Hook>(key: string, source: string, parameters: string[]): Hook =>
      compileUserCode({ key, source, parameters, scope });
    return {
      ...(perChannel
        ? { channel: compile('code', code, CHANNEL_PARAMETERS) }
        : { pixel: compile('code', code, PIXEL_PARAMETERS) }),
      more: moreCode ? compile('moreCode', moreCode, MORE_PARAMETERS) : undefined,
    };
  },
});
