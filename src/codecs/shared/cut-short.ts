import type { PixelwireError } from '../../errors';
import { damaged } from '../codec';

/** For a format that can give a part of a picture. */
export function cutShortError(format: string): PixelwireError {
  return damaged(format, 'it is cut short; set truncated to keep to get what there is');
}
