import { defineConversion } from './internal/define-conversion';

export const toGray16 = defineConversion(
  'gray16',
  'Converts any image to 16-bit gray.',
  'White stays white. The finer steps keep rounding from adding up over a chain of filters.',
);
