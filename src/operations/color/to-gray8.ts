import { defineConversion } from './internal/define-conversion';

export const toGray8 = defineConversion(
  'gray8',
  'to 8-bit gray',
  'Converts any image to 8-bit gray.',
  'Each colour becomes a gray of the same brightness. To choose other weights, use `pw-rgb-to-gray`. If a 16-bit frame uses only a small part of its range, put `pw-normalize` first.',
);
