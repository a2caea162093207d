import { defineTurn } from './internal/define-turn';

export const mirror = defineTurn(2, {
  id: 'mirror',
  paletteLabel: 'mirror',
  summary: 'Swaps left and right, as a mirror does.',
  help: '`pw-flip` swaps top and bottom.',
});
