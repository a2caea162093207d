import { defineConversion } from './internal/define-conversion';

export const toGray8 = defineConversion(
  'gray8',
  'Converts any image to 8-bit gray.',
  'Colours count by their brightness; `pw-rgb-to-gray` takes other weights. If a 16-bit frame uses little of its range, put `pw-normalize` first.',
);
