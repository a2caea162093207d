import { defineOperation, type Description, type Operation } from '../../../define/operation';
import { PixelwireError } from '../../../errors';
import { allocatedBytes } from '../../../image/access';
import { toDirect } from '../../../image/convert';
import type { PixelImage } from '../../../image/pixel-image';
import type { Conversion } from '../../../kernels/floats/samples';
import { FloatSpace, withFloatSpace } from '../../../kernels/floats/space';
import type { ParamSpecs, ParamValues } from '../../../params';
import { FloatImage, type RowStep } from './float-image';
import { channelStep, pixelStep, type ChannelHook, type PixelHook } from './hooks';
import { iterate, planPasses, type Plan } from './loop';
import { questionOf, type DiffusionMore } from './more';
import { paintBorder } from './paint-border';
import { loopParams } from './params';
import { rowStep, type RowHook } from './row-hook';

type WithLoop<P> = P & typeof loopParams;

/** One of `channel`, `pixel` and `rows` is needed. Of `channel` and `pixel`, `perChannel` chooses. */
export interface DiffusionHooks {
  channel?: ChannelHook;
  pixel?: PixelHook;
  /** A whole row at a time. */
  rows?: RowHook;
  /** @internal The built-in filters' step, on rolling rows. Called for each iteration of a pass. */
  kernels?(field: FloatImage): RowStep;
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
  field: FloatImage,
  { kernels, rows, channel, pixel }: DiffusionHooks,
  perChannel: boolean,
): RowStep {
  if (kernels) return kernels(field);
  if (rows) return rowStep(field, rows);
  if (channel && (perChannel || !pixel)) return channelStep(field, channel);
  if (pixel) return pixelStep(field, pixel);
  throw new PixelwireError(
    'PW_PARAMETER',
    'start must give a channel or a pixel function, got neither',
  );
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
        '`{iterations, converged}`. `iterations` is the number of iterations that ran. `converged` tells whether the last one changed the image by no more than `tolerance`.',
      ...description.reports,
    },
    apply(input, params, context) {
      const loop = params as ParamValues<typeof loopParams>;
      const image = toDirect(input);
      const hooks = start(params, image);
      const { kernels, more, conversion } = hooks;
      const plan: Plan = kernels && !more ? planPasses(loop, image.height) : { atOnce: 1 };
      const diffuse = (space: FloatSpace): PixelImage => {
        const field = new FloatImage(space, image, {
          ...loop,
          ...plan,
          conversion,
          isPadded: !!kernels,
        });
        const steps = Array.from({ length: plan.atOnce }, () =>
          stepOf(field, hooks, loop.perChannel),
        );
        const goesOn = questionOf(field, more);
        const result = context.create(image);
        const run = { ...loop, ...plan, steps, goesOn, result };
        context.report('diffusion', iterate(field, run, context.progress));
        paintBorder(result, loop.borderSize, loop.borderColor);
        return result;
      };
      // Beside the floats: the input, the result, and its gray or RGB copy if there is one.
      const otherBytes = allocatedBytes(input) + (image === input ? 1 : 2) * allocatedBytes(image);
      const job = { id: description.id, otherBytes };
      return kernels ? withFloatSpace(job, diffuse) : diffuse(new FloatSpace(job));
    },
  });
}
