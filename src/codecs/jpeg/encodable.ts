import { flatten } from '../../image/alpha';
import { narrow, toDirect } from '../../image/convert';
import type { PixelImage } from '../../image/pixel-image';
import type { Color } from '../../params';

/** Opaque `gray8` or `rgb24`. */
export function toEncodable(image: PixelImage, backdrop: Color): PixelImage {
  return narrow(toDirect(flatten(image, backdrop)));
}
