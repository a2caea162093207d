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
  summary: 'Runs your own JavaScript on every pixel, and repeats that.',
  help: `The code returns the next value of the pixel at index \`ij\`. Its neighbours are at \`ij - 1\`, \`ij + 1\`, \`ij - width\` and \`ij + width\`. Each channel is an array of floats from 0 to 255, also for 16-bit images. The arrays have a border of one pixel that repeats the edge, so \`width\` is the image's width plus two. To read pixels further away, set \`borderSize\`.

Write the body of a function, or a whole function. Both pieces of code can use \`perChannel\`, \`packRgb(red, green, blue)\` and \`state\`. \`state\` is an object that is kept while one image is filtered.

The code is trusted, like the code of a Function node. It runs on a worker thread. The time limit or a new deploy stops it.`,
  params: {
    code: code({
      default: SAMPLE,
      sample: SAMPLE,
      help: 'The code gets `(ij, width, red0, green0, blue0, red, green, blue)`. These are the channels of the input and of the last iteration. It returns a colour as 0xRRGGBB. With `perChannel`, it gets `(ij, width, initial, current)` and returns a number.',
    }),
    moreCode: code({
      optional: true,
      sample: MORE_SAMPLE,
      advanced: true,
      label: 'Continue if',
      help: 'This code gets `(iteration, result, width, height)` after each iteration. It returns true to continue. `result` holds floats, in the same order as the samples of the image.',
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
