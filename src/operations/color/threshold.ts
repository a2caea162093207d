import { defineOperation } from '../../define/operation';
import { parameterError } from '../../errors';
import { toGray } from '../../image/convert';
import { countSamples } from '../../image/count-samples';
import { maxSample, type PixelImage } from '../../image/pixel-image';
import { choice, integer, number } from '../../params';
import { adaptiveThreshold } from './internal/adaptive-threshold';
import { otsuThreshold } from './internal/otsu';
import { mapToType, pointCost } from './internal/point';

export const threshold = defineOperation({
  id: 'threshold',
  paletteLabel: 'black and white',
  summary: 'Makes each pixel black or white, depending on its brightness.',
  help: 'A colour image becomes gray first, and the result is `bilevel`. It suits text, digits and masks. To keep the tones of a photo, use `pw-error-diffusion`.',
  label: '{method}',
  params: {
    method: choice(['fixed', 'otsu', 'adaptive'], {
      default: 'fixed',
      choiceLabels: {
        fixed: 'fixed threshold',
        otsu: 'automatic (Otsu)',
        adaptive: 'adaptive, for uneven light',
      },
      help: '`fixed` uses the threshold that you give. `otsu` finds the threshold that best separates dark from light in each image. `adaptive` compares each pixel with its surroundings, which works in uneven light.',
    }),
    threshold: integer({
      min: 0,
      max: 65535,
      optional: true,
      placeholder: 'the middle gray',
      slider: [0, 255],
      shownWhen: { method: ['fixed'] },
      help: 'Pixels that are at least this bright become white. The most is 255, or 65535 for a 16-bit image.',
    }),
    area: integer({
      min: 1,
      max: 65535,
      odd: true,
      default: 31,
      unit: 'px',
      slider: [3, 151],
      shownWhen: { method: ['adaptive'] },
      label: 'Area size',
      help: 'Each pixel is compared with the average of a square of this size around it. Make it a few times as wide as the lines that you want to keep.',
    }),
    offset: number({
      min: -65535,
      max: 65535,
      default: 5,
      slider: [-30, 30],
      shownWhen: { method: ['adaptive'] },
      label: 'Darker by',
      help: 'A pixel becomes black if it is darker than the average by more than this. Higher values leave less noise. A 16-bit image needs a value that is 257 times as large.',
    }),
  },
  isRowwise: ({ method }) => method === 'fixed',
  cost: (image: PixelImage, { method }) => (method === 'fixed' ? pointCost(image) : Infinity),
  apply(image, { method, threshold, area, offset }, context) {
    const gray = toGray({ ...image, alpha: undefined });
    if (method === 'adaptive') return adaptiveThreshold(gray, area, offset, context);
    const max = maxSample(gray);
    const level =
      (method === 'otsu' ? otsuThreshold(countSamples(gray)[0]) : threshold) ?? (max + 1) / 2;
    if (level > max)
      throw parameterError(
        'threshold',
        `a whole number from 0 to ${max} for this ${image.type} image`,
        level,
      );
    return mapToType(gray, (v) => (v >= level ? 1 : 0), 'bilevel', context.create);
  },
});
