// An SVG document, with the size that its outermost element declares.
import type { Size } from '../../image/pixel-image';
import { damaged } from '../codec';
import { findRoot, textOf } from './markup';
import { repair } from './repair';

const NAMESPACES = {
  xmlns: 'http://www.w3.org/2000/svg',
  'xmlns:xlink': 'http://www.w3.org/1999/xlink',
};
/** In CSS pixels, of which an inch has 96. */
const UNITS = new Map(
  Object.entries({
    '': 1,
    px: 1,
    pt: 96 / 72,
    pc: 16,
    in: 96,
    cm: 96 / 2.54,
    mm: 96 / 25.4,
    em: 16,
  }),
);
const ATTRIBUTE = /\s+([^\s=<>/]+)\s*=\s*("[^"]*"|'[^']*')/y;

/** Undefined for a percentage, since there is no page around the drawing. */
function pixelsOf(length = ''): number | undefined {
  const [, digits, unit] =
    /^([\d.+]+(?:e[+-]?\d+)?)([a-z]*)$/.exec(length.trim().toLowerCase()) ?? [];
  const pixels = Number(digits) * (UNITS.get(unit) ?? NaN);
  return pixels > 0 && pixels < Infinity ? pixels : undefined;
}

/** A missing side follows from the other and from `shape`. */
export function completeSize({ width, height }: Partial<Size>, shape: Size): Size {
  const ratio = shape.width / shape.height;
  return {
    width: width ?? (height === undefined ? shape.width : height * ratio),
    height: height ?? (width === undefined ? shape.height : width / ratio),
  };
}

export class Drawing {
  /** What comes before and after the attributes of the outermost element. */
  private readonly head: string;
  readonly body: string;
  /** Each value has its quotes. */
  private readonly attributes = new Map<string, string>();

  constructor(bytes: Buffer) {
    const text = repair(textOf(bytes));
    const root = findRoot(text);
    if (!root) throw damaged('SVG', 'its first element is not <svg>');
    for (const [name, value] of Object.entries(NAMESPACES)) this.attributes.set(name, `"${value}"`);
    let end = (ATTRIBUTE.lastIndex = root.end);
    for (let match; (match = ATTRIBUTE.exec(text)); end = ATTRIBUTE.lastIndex)
      this.attributes.set(match[1], match[2]);
    this.head = text.slice(0, root.end);
    const lineBreaks = text.slice(root.end, end).replace(/[^\n]+/g, '');
    this.body = lineBreaks + text.slice(end);
  }

  /** In pixels, which need not be whole. Undefined if the drawing does not say. */
  get size(): Size | undefined {
    const [width, height] = ['width', 'height'].map((name) => pixelsOf(this.attribute(name)));
    const shape = this.viewBox ?? (width && height ? { width, height } : undefined);
    return shape && completeSize({ width, height }, shape);
  }

  /** The document as it is, or scaled from its size `from` to the size `to`. */
  markup(scaling?: { from: Size; to: Size }): string {
    const attributes = new Map(this.attributes);
    if (scaling) {
      const { from, to } = scaling;
      attributes.set('width', `"${to.width}"`).set('height', `"${to.height}"`);
      if (!this.viewBox) attributes.set('viewBox', `"0 0 ${from.width} ${from.height}"`);
      // The rounding of a side must not leave a half-covered edge.
      const { width, height } = this.viewBox ?? from;
      const gap = Math.abs(to.width / width - to.height / height) * Math.min(width, height);
      if (gap < 1) attributes.set('preserveAspectRatio', '"none"');
    }
    return (
      this.head + [...attributes].map(([name, value]) => ` ${name}=${value}`).join('') + this.body
    );
  }

  private get viewBox(): Size | undefined {
    const [, , width, height] = (this.attribute('viewBox') ?? '')
      .trim()
      .split(/[\s,]+/, 4)
      .map(Number);
    return width > 0 && height > 0 ? { width, height } : undefined;
  }

  private attribute(name: string): string | undefined {
    return this.attributes.get(name)?.slice(1, -1);
  }
}
