import type { Context } from '../../define/context';
import { defineOperation } from '../../define/operation';
import { directChannels, toDirectType } from '../../image/convert';
import { copyRows } from '../../image/copy';
import {
  alphaOf,
  bytesPerPixel,
  samplesOf,
  type PixelImage,
  type Size,
} from '../../image/pixel-image';
import { choice, number, secondImage, type Rectangle } from '../../params';
import { clipRectangle, crop } from '../geometry/crop';
import { resample } from '../geometry/resample';
import { BLEND_MODES, blendFor } from './internal/blend-modes';
import { Canvas, type Blend } from './internal/canvas';
import { place, placementParams } from './internal/placement';

function paste({ image }: Canvas, layer: PixelImage, area: Rectangle): void {
  const size = bytesPerPixel(image);
  const [rowBytes, stride] = [area.width * size, image.width * size];
  const to = { bytes: image.data, start: area.top * stride + area.left * size, stride };
  copyRows({ bytes: layer.data, start: 0, stride: rowBytes }, to, rowBytes, area.height);
}

function mixIn(
  canvas: Canvas,
  layer: PixelImage,
  area: Rectangle,
  { opacity, blend }: { opacity: number; blend?: Blend },
  progress: Context['progress'],
): void {
  const [samples, alpha] = [samplesOf(layer), alphaOf(layer)];
  const opacityPerLevel = opacity / canvas.max;
  for (let y = 0, i = 0; y < area.height; y++) {
    progress(y / area.height);
    const start = (area.top + y) * canvas.image.width + area.left;
    for (let x = 0; x < area.width; x++, i++)
      canvas.lay(
        start + x,
        samples,
        i * canvas.channels,
        alpha ? alpha[i] * opacityPerLevel : opacity,
        blend,
      );
  }
}

const share = { above: 0, max: 1, optional: true, placeholder: "the overlay's own" } as const;

/** The overlay keeps its shape, and fits within the shares of the image that are given. */
function scaleOverlay(overlay: PixelImage, image: Size, shares: Partial<Size>): PixelImage {
  const [width, height] = (['width', 'height'] as const).map(
    (side) => shares[side] && Math.max(Math.round(shares[side] * image[side]), 1),
  );
  return width || height ? resample(overlay, { width, height, fit: 'inside' }) : overlay;
}

export const composite = defineOperation({
  id: 'composite',
  paletteLabel: 'watermark / overlay',
  summary: 'Lays a second image on the image: a logo, a watermark or a picture in a picture.',
  help: `The transparency of both images is used. A part of the overlay that lies outside the image is cut off. The result keeps the size and the bit depth of the image. A gray image becomes RGB if the overlay has colour.

For a logo, name its file in the dialog. The node then decodes it only once. Give the overlay a relative width or height, and it looks the same at every resolution of the image.`,
  label: '{blend}',
  params: {
    overlay: secondImage({
      fromMessage: true,
      help: 'The image to lay on top, in any accepted form.',
    }),
    relativeWidth: number({
      ...share,
      help: "Scales the overlay to this share of the image's width. 0.25 is a quarter. The overlay keeps its shape.",
    }),
    relativeHeight: number({
      ...share,
      help: "Scales the overlay to this share of the image's height. If both are given, the overlay fits within both.",
    }),
    ...placementParams,
    opacity: number({
      min: 0,
      max: 1,
      default: 1,
      help: 'Lower values let more of the image show through.',
    }),
    blend: choice(BLEND_MODES, {
      default: 'normal',
      help: 'How the colours mix, as in CSS: `multiply` darkens, `screen` brightens, `overlay` adds contrast and `difference` shows what changed.',
    }),
  },
  apply(image, params, context) {
    const { relativeWidth: width, relativeHeight: height, opacity, blend } = params;
    const overlay = scaleOverlay(params.overlay, image, { width, height });
    const canvas = new Canvas(image, directChannels(overlay) === 3, context.create);
    const whole = place(overlay, image, params);
    const area = clipRectangle(whole, image);
    if (area.width < 1 || area.height < 1) return canvas.image;

    const isWhole = area.width === whole.width && area.height === whole.height;
    const visible = isWhole
      ? overlay
      : crop(overlay, { ...area, left: area.left - whole.left, top: area.top - whole.top });
    const layer = toDirectType(visible, canvas.image.type);
    const hidesAll = blend === 'normal' && opacity === 1 && !layer.alpha;
    if (hidesAll && !canvas.alpha) paste(canvas, layer, area);
    else
      mixIn(canvas, layer, area, { opacity, blend: blendFor(blend, canvas.max) }, context.progress);
    return canvas.image;
  },
});
