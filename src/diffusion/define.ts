import { PixelwireError } from '../errors';
import { channelCount, maxSample, samplesOf, type PixelImage } from '../image/pixel-image';
import { luma, toDirect } from '../image/steps';
import type { Conversion } from '../kernels/floats/samples';
import { FloatSpace, withFloatSpace } from '../kernels/floats/space';
import { defineOperation, type Description, type Operation } from '../operation/define';
import {
  boolean,
  color,
  integer,
  number,
  type Color,
  type ParamSpecs,
  type ParamValues,
} from '../params';
import { Field, type RowStep } from './field';
import { channelStep, pixelStep, type ChannelHook, type PixelHook } from './hooks';
import { askingOf, iterate, type DiffusionMore } from './loop';

const loopParams = {
  iterations: integer({
    min: 1,
    max: 10000,
    default: 10,
    slider: [1, 100],
    help: 'The most iterations. More make the effect stronger, and take longer.',
  }),
  tolerance: number({
    min: 0,
    default: 0,
    advanced: true,
    help: 'Stops once the root-mean-square change of an iteration is no more than this, on the 0..255 scale.',
  }),
  perChannel: boolean({
    default: false,
    help: 'Takes each channel on its own, instead of the RGB pixel as one.',
  }),
  borderSize: integer({
    min: 0,
    default: 0,
    unit: 'px',
    advanced: true,
    help: 'A frame of this width is not computed. It keeps the input while iterating, and takes `borderColor` at the end.',
  }),
  borderColor: color({ default: '#000000', advanced: true, help: 'The colour of that frame.' }),
};

type WithLoop<P> = P & typeof loopParams;

/** One of `channel`, `pixel` and `rows` is needed. Of `channel` and `pixel`, `perChannel` chooses. */
export interface DiffusionHooks {
  channel?: ChannelHook;
  pixel?: PixelHook;
  /** A whole row at a time, as the built-in filters work. */
  rows?(field: Field): RowStep;
  more?: DiffusionMore;
  /** Between samples and floats. By default floats run 0..255 at every depth. */
  conversion?: Conversion;
}

export interface DiffusionFilter<P extends ParamSpecs> extends Omit<Description<P>, 'params'> {
  /** Its own, beside those of the loop. */
  params?: P;
  /** Called once for each image, which is gray or RGB by then. */
  start(params: ParamValues<WithLoop<P>>, image: PixelImage): DiffusionHooks;
}

function stepOf(
  field: Field,
  { rows, channel, pixel }: DiffusionHooks,
  perChannel: boolean,
): RowStep {
  if (rows) return rows(field);
  if (channel && (perChannel || !pixel)) return channelStep(field, channel);
  if (pixel) return pixelStep(field, pixel);
  throw new PixelwireError(
    'PW_PARAMETER',
    'start must give a channel or a pixel function, got neither',
  );
}

function paintBorder(image: PixelImage, size: number, [red, green, blue]: Color): void {
  const { width, height } = image;
  const samples = samplesOf(image);
  const parts = channelCount(image) === 1 ? [luma(red, green, blue)] : [red, green, blue];
  const pixel = parts.map((part) => (part * maxSample(image)) / 255);
  const paint = (y: number, from: number, to: number): void => {
    for (let i = (y * width + from) * pixel.length; i < (y * width + to) * pixel.length; i++)
      samples[i] = pixel[i % pixel.length];
  };
  for (let y = 0; y < height; y++) {
    const side = y < size || y >= height - size ? width : Math.min(size, width);
    paint(y, 0, side);
    paint(y, Math.max(side, width - side), width);
  }
}

/** Declares an iterative filter: an operation with the loop's parameters, which reports `diffusion`. */
export function defineDiffusionFilter<const P extends ParamSpecs = Record<never, never>>({
  start,
  ...description
}: DiffusionFilter<P>): Operation<WithLoop<P>> {
  const { iterations, ...otherLoopParams } = loopParams;
  return defineOperation<WithLoop<P>>({
    label: '×{iterations}',
    ...description,
    params: { iterations, ...description.params, ...otherLoopParams } as WithLoop<P>,
    reports: {
      diffusion:
        '`{iterations, converged}`: how many ran, and whether the last was within `tolerance`.',
      ...description.reports,
    },
    apply(input, params, context) {
      const loop = params as ParamValues<typeof loopParams>;
      const image = toDirect(input);
      const hooks = start(params, image);
      const diffuse = (space: FloatSpace): PixelImage => {
        const field = new Field(space, image, loop.borderSize, hooks.conversion);
        const step = stepOf(field, hooks, loop.perChannel);
        const goesOn = askingOf(field, hooks.more);
        field.load();
        context.report('diffusion', iterate(field, step, { ...loop, goesOn }, context));
        const result = context.create(image);
        field.store(result);
        paintBorder(result, loop.borderSize, loop.borderColor);
        return result;
      };
      // Users' functions may call other operations, which would move the kernels' memory under them.
      const { id } = description;
      return hooks.rows ? withFloatSpace(id, diffuse) : diffuse(new FloatSpace(id));
    },
  });
}
