const LONGEST_SCALAR_TEXT = 200;

/**
 * A typed value without the spaces and quotes around it. Also undoes what word processors and Asian
 * keyboards make of digits and the minus sign.
 */
export function tidy(typed: string): string {
  if (typed.length > LONGEST_SCALAR_TEXT) return '';
  return typed
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[−–]/g, '-')
    .trim()
    .replace(/^["'“„‘]\s*(.*?)\s*["'”“’]$/, '$1');
}

/** Text becomes the JSON that it spells; anything else is left as it is. */
export function readJson(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  try {
    return JSON.parse(value.trim());
  } catch {
    return value;
  }
}
