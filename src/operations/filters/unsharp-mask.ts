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
  paletteLabel: 'sharpen',
  summary: 'Sharpens edges by an adjustable amount.',
  help: 'This is an unsharp mask: the difference between the image and a blurred copy is added to the image. That also makes noise stronger. If the picture is grainy, put `pw-median` before this node.',
  label: '{level}',
  params: {
    level: integer({
      min: 1,
      max: 50,
      default: 25,
      label: 'Strength',
      help: 'Higher values give a sharper picture.',
    }),
    ...borderParams,
  },
  cost: (image: PixelImage, { level }) => kernelCost(image, kernelFor(level)),
  apply: (image, { level, ...border }, context) =>
    applyKernel(image, kernelFor(level), border, context),
});
