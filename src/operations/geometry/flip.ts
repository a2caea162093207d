import { defineTurn } from './internal/define-turn';

export const flip = defineTurn(4, {
  id: 'flip',
  paletteLabel: 'flip vertically',
  summary: 'Swaps top and bottom, as a reflection in water does.',
  help: '`pw-mirror` swaps left and right. For a camera that hangs upside down, use `pw-rotate-180`.',
});
