import { defineTurn } from './internal/define-turn';

export const rotate90Left = defineTurn(8, {
  id: 'rotate-90-left',
  summary: 'Turns the image a quarter turn anticlockwise.',
  help: 'Width and height change places, and nothing is lost. `pw-rotate` takes any angle.',
});
