import { defineOperation, type Description, type Operation } from '../../../define/operation';
import { describe, PixelwireError } from '../../../errors';
import { fillWindow, type BorderFunction, type BorderOptions } from '../../../image/border';
import type { Samples } from '../../../image/pixel-image';
import { arrayLike, largestOf } from '../../../image/values';
import { checkJobBytes } from '../../../limits';
import type { ParamSpecs, ParamValues } from '../../../params';
import {
  areaParams,
  filterChannels,
  type Area,
  type Neighborhood,
  type Pass,
} from './neighborhood';
import { withPadding } from './tiles';

type WithArea<P> = P & typeof areaParams;

export interface WindowFilter<P extends ParamSpecs> extends Omit<Description<P>, 'params'> {
  /** Its own, beside the window's size and the border. */
  params?: P;
  /** A rule of its own for what lies outside the image. It is used unless a call gives `border`. */
  border?: BorderFunction;
  /**
   * Gets the window's samples of one channel, row by row, and gives the sample at its centre, which
   * is then rounded and clamped. It may reorder the array, but must not keep it.
   */
  sample(window: Samples, params: ParamValues<WithArea<P>>): number;
}

function slideWindow(
  { source, target, progress }: Pass<Samples>,
  neighborhood: Area & BorderOptions,
  sample: (window: Samples) => number,
): void {
  const { width, height, channels } = source;
  const { areaWidth, areaHeight } = neighborhood;
  const stride = (width + areaWidth - 1) * channels;
  checkJobBytes(
    2 * stride * areaHeight * target.BYTES_PER_ELEMENT,
    `a ${areaWidth}×${areaHeight} window on this image`,
  );
  const [band, window] = [
    arrayLike(target, stride * areaHeight),
    arrayLike(target, areaWidth * areaHeight),
  ];
  const max = largestOf(target);
  for (let y = 0, to = 0; y < height; y++) {
    progress(y / height);
    fillWindow(
      source,
      withPadding({ left: 0, top: y, width, height: 1 }, neighborhood),
      neighborhood,
      band,
    );
    for (let first = 0; first < width * channels; first++) {
      for (let row = 0, i = 0; row < areaHeight; row++)
        for (let x = 0; x < areaWidth; x++) window[i++] = band[first + row * stride + x * channels];
      const value = sample(window);
      if (typeof value !== 'number' || Number.isNaN(value)) {
        const place = `(${Math.floor(first / channels)}, ${y})`;
        throw new PixelwireError(
          'PW_PARAMETER',
          `sample must return a number, got ${describe(value)} at ${place}`,
        );
      }
      target[to++] = Math.min(Math.max(Math.round(value), 0), max);
    }
  }
}

/** Declares a filter that computes each sample from the window around it, one channel at a time. */
export function defineWindowFilter<const P extends ParamSpecs = Record<never, never>>({
  sample,
  border: ownBorder,
  ...description
}: WindowFilter<P>): Operation<WithArea<P>> {
  const border = { ...areaParams.border, ...(ownBorder && { default: undefined, optional: true }) };
  const borderValue = { ...areaParams.borderValue, ...(ownBorder && { shownWhen: undefined }) };
  return defineOperation<WithArea<P>>({
    ...description,
    params: { ...areaParams, border, borderValue, ...description.params } as WithArea<P>,
    apply(image, params, context) {
      const neighborhood = params as Neighborhood;
      return filterChannels(image, neighborhood, context, (pass) =>
        slideWindow(pass, { ...neighborhood, border: neighborhood.border ?? ownBorder }, (window) =>
          sample(window, params),
        ),
      );
    },
  });
}
