// Runs a TrueType font's own hinting programs, which move its outlines onto whole pixels.
// HarfBuzz has no interpreter for them, and opentype.js does.
import type { Point } from '../../../../params';
import type { FontFile } from './files';
import type { Font } from './font-set';
import type { PathCommand } from './harfbuzz';

// opentype.js ships no types. These are the parts in use.
interface HintedPoint {
  x: number;
  y: number;
  onCurve: boolean;
  lastPointOfContour: boolean;
}

interface Glyph {
  /** Reading it parses the glyph. */
  path: unknown;
  components?: { xScale: number; yScale: number; scale01: number; scale10: number }[];
}

interface HintedFont {
  glyphs: { get(id: number): Glyph };
  hinting?: {
    _errorState: number;
    exec(glyph: Glyph, pixelsPerEm: number): HintedPoint[] | undefined;
  };
}

const parsed = new WeakMap<FontFile, HintedFont | undefined>();

function parse({ file, face }: Font): HintedFont | undefined {
  if (face.isVariable || file.faces.length > 1 || face.table('prep').length === 0) return undefined;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- only text with no antialiasing needs it
  const opentype = require('opentype.js') as {
    parse(file: ArrayBuffer, options: object): HintedFont;
  };
  const font = opentype.parse(new Uint8Array(file.bytes).buffer, { lowMemory: true });
  // In this state, a glyph whose program fails is not reported on the console.
  if (font.hinting) font.hinting._errorState = 1;
  return font;
}

/** Between two control points of a TrueType contour lies an implied point on the curve. */
function commandsOf(contour: HintedPoint[]): PathCommand[] {
  const endOf = (point: HintedPoint, next: HintedPoint): Point =>
    next.onCurve ? [next.x, next.y] : [(point.x + next.x) / 2, (point.y + next.y) / 2];
  const last = contour[contour.length - 1];
  const start = last.onCurve ? [last.x, last.y] : [...endOf(last, contour[0])];
  const pieces = contour.map((point, i) => ({
    startsContour: false,
    coordinates: [
      point.x,
      point.y,
      ...(point.onCurve ? [] : endOf(point, contour[(i + 1) % contour.length])),
    ],
  }));
  return [{ startsContour: true, coordinates: start }, ...pieces];
}

function hintedPoints(font: Font, id: number, size: number): HintedPoint[] | undefined {
  if (!parsed.has(font.file)) {
    // A font that cannot be parsed is not tried again.
    parsed.set(font.file, undefined);
    parsed.set(font.file, parse(font));
  }
  const hinted = parsed.get(font.file);
  const glyph = hinted?.glyphs.get(id);
  if (!glyph?.path) return undefined;
  // The interpreter ignores the mirroring and scaling of a glyph's parts.
  const isTransformed = glyph.components?.some(
    (part) => part.xScale !== 1 || part.yScale !== 1 || part.scale01 !== 0 || part.scale10 !== 0,
  );
  return isTransformed ? undefined : hinted?.hinting?.exec(glyph, size);
}

/** Hinting moves a point by a pixel or so. Further than this, the program has gone wrong. */
const MAX_SHIFT = 2.5;

/** In pixels, with y upwards. Undefined where the font has no hinting that works. */
export function hintedOutline(font: Font, id: number, size: number): PathCommand[] | undefined {
  let points: HintedPoint[] | undefined;
  try {
    points = hintedPoints(font, id, size);
  } catch {
    // The plain outline serves as well, only less evenly.
  }
  if (!points?.length) return undefined;
  const scale = size / font.face.unitsPerEm;
  const { left, top, right, bottom } = font.face.boundsOf(id);
  const isNear = (value: number, from: number, to: number): boolean =>
    value > from * scale - MAX_SHIFT && value < to * scale + MAX_SHIFT;
  if (!points.every(({ x, y }) => isNear(x, left, right) && isNear(y, bottom, top)))
    return undefined;

  const commands: PathCommand[] = [];
  let start = 0;
  for (const [i, { lastPointOfContour }] of points.entries())
    if (lastPointOfContour) commands.push(...commandsOf(points.slice(start, (start = i + 1))));
  return commands;
}
