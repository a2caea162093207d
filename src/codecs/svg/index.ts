import { defineCodec } from '../codec';
import type * as Decoder from './decode';
import { isSvg } from './markup';
import { svgParams } from './params';

const decoder = () => require('./decode') as typeof Decoder;

export const svg = defineCodec({
  id: 'svg',
  name: 'SVG',
  extensions: ['.svg'],
  mimeTypes: ['image/svg+xml'],
  reads:
    'It loads static SVG drawings, with text, gradients, filters and embedded pictures. Scripts and animations do not run. Files and URLs that the drawing names are never opened.',
  loadParams: svgParams,
  matches: isSvg,
  ready: () => decoder().startResvg(),
  open: (bytes, params) => decoder().openSvg(bytes, params),
});
