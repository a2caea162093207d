import type { Kind, ParamSpec } from '../../../src/params';
import { itemsControl } from '../items/control';
import { codeControl } from './code';
import { colorControl, swatchesControl } from './colors';
import type { Control, ControlOptions } from './control';
import { gridControl } from './grid';
import { numberControl } from './number';
import { checkboxControl, selectControl, textControl } from './plain';
import { pointsControl, zonesControl } from './shapes';

const typedIcon = (name: string): string => `red/images/typedInput/${name}.svg`;

/** Paths are typed one on each line. */
function textsControl(options: ControlOptions<'texts'>): Control {
  const { spec } = options;
  if (!spec.dialogOnly) return textControl(options);
  const control = textControl({ ...options, spec: { ...spec, kind: 'text', multiline: true } });
  return { show: (value) => control.show(Array.isArray(value) ? value.join('\n') : value) };
}

const KINDS: { [K in Kind]: [create: (options: ControlOptions<K>) => Control, icon: string] } = {
  number: [numberControl, typedIcon('09')],
  boolean: [checkboxControl, typedIcon('bool')],
  choice: [selectControl, 'fa fa-list-ul'],
  text: [textControl, typedIcon('az')],
  texts: [textsControl, typedIcon('az')],
  code: [codeControl, 'fa fa-code'],
  color: [colorControl, 'fa fa-tint'],
  colors: [swatchesControl, 'fa fa-tint'],
  numbers: [textControl, typedIcon('09')],
  matrix: [gridControl, 'fa fa-th'],
  points: [pointsControl, 'fa fa-crosshairs'],
  zones: [zonesControl, 'fa fa-square-o'],
  image: [textControl, 'fa fa-picture-o'],
  list: [
    (options) =>
      options.spec.drawable ? itemsControl(options, createControl) : textControl(options),
    typedIcon('json'),
  ],
};

export function createControl(options: ControlOptions): Control {
  return (KINDS[options.spec.kind][0] as (options: ControlOptions) => Control)(options);
}

/** For the source button, while the value is a literal. */
export function literalIcon({ kind }: ParamSpec): string {
  return KINDS[kind][1];
}
