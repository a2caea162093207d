import { defineOperation } from '../../define/operation';
import type { PixelImage } from '../../image/pixel-image';
import { integer } from '../../params';
import { applyKernel, kernelCost } from './internal/apply-kernel';
import type { Kernel } from './internal/kernel';
import { borderParams } from './internal/neighborhood';

function kernelFor(level: number): Kernel {
  const divisor = 224 - 4 * level;
  const matrix = [
    [0, 0, -1, 0, 0],
    [0, -8, -21, -8, 0],
    [-1, -21, divisor + 120, -21, -1],
    [0, -8, -21, -8, 0],
    [0, 0, -1, 0, 0],
  ];
  return { matrix, divisor, bias: 0 };
}

export const unsharpMask = defineOperation({
  id: 'unsharp-mask',
  summary: 'Sharpens edges by an adjustable amount.',
  help: 'It adds to each pixel its difference from a blurred copy. That strengthens noise too, so put `pw-median` before it on a grainy picture.',
  label: '{level}',
  params: {
    level: integer({ min: 1, max: 50, default: 25, help: 'Higher is sharper.' }),
    ...borderParams,
  },
  cost: (image: PixelImage, { level }) => kernelCost(image, kernelFor(level)),
  apply: (image, { level, ...border }, context) =>
    applyKernel(image, kernelFor(level), border, context),
});
