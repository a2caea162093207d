import { defineConversion } from './internal/define-conversion';

export const toRgb48 = defineConversion(
  'rgb48',
  'to 16-bit RGB',
  'Converts any image to RGB with 16 bits for each channel.',
  'White stays white. Use it before a chain of filters: with the finer steps, rounding errors do not add up.',
);
