import { defineConversion } from './internal/define-conversion';

export const toRgb48 = defineConversion(
  'rgb48',
  'Converts any image to RGB with 16 bits a channel.',
  'White stays white. The finer steps keep rounding from adding up over a chain of filters.',
);
