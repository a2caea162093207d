import type { PixelwireError } from '../../errors';
import { damaged } from '../codec';

export function cutShort(format: string, part = 'pixel data'): PixelwireError {
  return damaged(format, `it ends inside the ${part}`);
}

/** For a format that can give a part of a picture: it names the parameter that asks for that. */
export function cutShortError(format: string): PixelwireError {
  return damaged(format, 'it is cut short; set truncated to keep to get what there is');
}
