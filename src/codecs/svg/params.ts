import { fontParam } from '../../operations/draw/internal/fonts/param';
import { boolean, color, integer, type ParamValues } from '../../params';

const side = { min: 1, optional: true, unit: 'px', placeholder: "the drawing's own" } as const;

export const svgParams = {
  width: integer({
    ...side,
    help: 'The width of the image. If only the width or the height is set, the other follows from the shape of the drawing.',
  }),
  height: integer({
    ...side,
    help: 'The height of the image. If both are set, the drawing is centred and keeps its shape.',
  }),
  background: color({
    optional: true,
    placeholder: 'transparent',
    help: 'The colour behind the drawing.',
  }),
  antialias: boolean({
    default: true,
    label: 'Smooth edges',
    help: 'Turn this off for e-paper and printers, so that edges have no mixed colours. Text below about 14 pixels is then clearer from `pw-annotate`.',
  }),
  font: fontParam,
};

export type SvgParams = ParamValues<typeof svgParams>;
