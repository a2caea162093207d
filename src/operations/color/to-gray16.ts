import { defineConversion } from './internal/define-conversion';

export const toGray16 = defineConversion(
  'gray16',
  'to 16-bit gray',
  'Converts any image to 16-bit gray.',
  'White stays white. Use it before a chain of filters: with the finer steps, rounding errors do not add up.',
);
