import { defineTurn } from './internal/define-turn';

export const rotate180 = defineTurn(3, {
  id: 'rotate-180',
  summary: 'Turns the image half a turn, as for a camera that hangs upside down.',
  help: 'Nothing is lost. `pw-rotate` takes any angle.',
});
