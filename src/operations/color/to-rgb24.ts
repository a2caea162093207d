import { defineConversion } from './internal/define-conversion';

export const toRgb24 = defineConversion(
  'rgb24',
  'Converts any image to RGB with 8 bits a channel.',
  'A palette is looked up, gray is repeated in all three channels, and 16 bits are rounded to 8.',
);
