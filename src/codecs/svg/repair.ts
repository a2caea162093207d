// Browsers forgive much in the SVG of a web page, and people copy it from there. resvg reads strict XML.

/** The names of HTML that are common on a status screen. */
const HTML_ENTITIES = new Map(
  Object.entries({
    ...{ nbsp: '\xa0', deg: '°', middot: '·', times: '×', plusmn: '±', micro: 'µ', minus: '−' },
    ...{ sup2: '²', sup3: '³', euro: '€', pound: '£', copy: '©', reg: '®', bull: '•' },
    ...{ ndash: '–', mdash: '—', hellip: '…', larr: '←', uarr: '↑', rarr: '→', darr: '↓' },
    ...{
      auml: 'ä',
      ouml: 'ö',
      uuml: 'ü',
      Auml: 'Ä',
      Ouml: 'Ö',
      Uuml: 'Ü',
      szlig: 'ß',
      eacute: 'é',
    },
  }),
);
const AMPERSAND = /<!\[CDATA\[[^]*?(?:\]\]>|$)|&(#?\w+;)?/g;
/** `font: bold 12px/14px Arial`, which resvg does not know. */
const FONT_SHORTHAND =
  /(?<=[\s;{"'])font\s{0,9}:\s{0,9}((?:[\w-]{1,20}\s){0,4}?)([\d.]{1,9}(?:px|pt|em|%))(?:\/[\w.%]{1,9})?\s/g;
/** resvg finds no font for an emoji that has one of these after it. */
const VARIATION_SELECTOR = /\ufe0e|\ufe0f|&#x[fF][eE]0[eEfF];|&#6503[89];/g;

function repairEntity(whole: string, name?: string): string {
  if (name) return HTML_ENTITIES.get(name.slice(0, -1)) ?? whole;
  return whole === '&' ? '&amp;' : whole;
}

function expandFont(_: string, words: string, size: string): string {
  const weight = /\b(bold|[1-9]00)\b/.exec(words)?.[1] ?? 'normal';
  const style = /\b(italic|oblique)\b/.exec(words)?.[1] ?? 'normal';
  return `font-weight:${weight};font-style:${style};font-size:${size};font-family:`;
}

/** It keeps the numbers of the lines, which errors name. */
export function repair(text: string): string {
  return text
    .replace(/^\s+(?=<\?xml)/, '')
    .replace(AMPERSAND, repairEntity)
    .replace(FONT_SHORTHAND, expandFont)
    .replace(VARIATION_SELECTOR, '');
}
