import { defineConversion } from './internal/define-conversion';

export const toRgb24 = defineConversion(
  'rgb24',
  'to 8-bit RGB',
  'Converts any image to RGB with 8 bits for each channel.',
  'A palette image gets the colours of its palette. Gray is repeated in all three channels. 16 bits are rounded to 8.',
);
