import { PixelwireError } from '../errors';
import type { ParamSpec, ParamSpecs } from './spec';

const USED_BY_NODE_RED =
  'id type name wires inputs outputs info icon label status env credentials users valid changed dirty moved selected highlighted resize validationErrors inputLabels outputLabels';
const USED_BY_EVERY_NODE = 'property outputProperty whenBusy';
const RESERVED = new Set(`${USED_BY_NODE_RED} ${USED_BY_EVERY_NODE}`.split(' '));
/** Node-RED's own `x`, `y`, `z`, `g`, `_def` and the like, and the `<key>Type` beside each typed field. */
const RESERVED_FORMS = /^.$|^_|Type$/;

/** A parameter is stored on its node under its key, so the key must be free there. */
export function checkKeys(owner: string, params: ParamSpecs): void {
  for (const key of Object.keys(params)) {
    if (RESERVED.has(key) || RESERVED_FORMS.test(key)) {
      throw new PixelwireError(
        'PW_PARAMETER',
        `${owner} cannot have a parameter "${key}": Node-RED nodes use that key, so choose another`,
      );
    }
  }
}

/** `areaWidth` reads "Area width". */
export function labelOf(key: string, spec: ParamSpec): string {
  const words = key
    .replace(/[A-Z](?=[a-z])/g, (capital) => ` ${capital.toLowerCase()}`)
    .replace(/[A-Z]$/, ' $&');
  return spec.label ?? words[0].toUpperCase() + words.slice(1);
}
