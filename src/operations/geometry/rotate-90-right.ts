import { defineTurn } from './internal/define-turn';

export const rotate90Right = defineTurn(6, {
  id: 'rotate-90-right',
  summary: 'Turns the image a quarter turn clockwise.',
  help: 'Width and height change places, and nothing is lost. `pw-rotate` takes any angle.',
});
