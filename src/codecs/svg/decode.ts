import { describe } from '../../errors';
import { fromBitmap } from '../../image/bitmap';
import { bufferOf, type PixelImage, type Size } from '../../image/pixel-image';
import { checkJobBytes } from '../../limits';
import { FontSet } from '../../operations/draw/internal/fonts/font-set';
import { fontPathsOf } from '../../operations/draw/internal/fonts/param';
import { CLUSTER } from '../../operations/draw/internal/text/runs';
import { singleImage, type ImageFile } from '../codec';
import { completeSize, Drawing } from './drawing';
import type { SvgParams } from './params';
import { withRenderer } from './resvg';

export { startResvg } from './resvg';

type Warn = (text: string) => void;

/** The renderer's picture, its copy, and the result. */
const BYTES_PER_PIXEL = 12;
/** The parsed tree is many times as large as its text. */
const BYTES_PER_CHARACTER = 20;
const GENERIC_FAMILIES = ['defaultFont', 'serif', 'sansSerif', 'monospace', 'cursive', 'fantasy'];
const TEXT_CONTENT = /<(?:\w+:)?(?:text|tspan|textPath)\b[^<>]*>([^<]+)/g;
const HAS_TEXT = /<(\w+:)?text[\s>]/;
const LINKED_FILE = /<(?:image|use|feImage)\s[^<>]*?href\s*=\s*["'](?!#|data:)([^"'<>]+)/;
const CRISP_EDGES = { shapeRendering: 1, textRendering: 0 };

function warnOfMissingCharacters(markup: string, fonts: FontSet): void {
  const stack = fonts.stackFor(undefined, false);
  for (const [, content] of markup.matchAll(TEXT_CONTENT)) {
    const text = content.replace(/&#(x?[\da-f]{1,6});/gi, (whole, digits: string) => {
      const code = Number(`0${digits}`);
      return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
    });
    for (const [cluster] of text.replace(/\p{Cc}/gu, '').matchAll(CLUSTER)) stack.fontFor(cluster);
  }
}

/** A family that no font has gets the one that `pw-annotate` would write in. */
function fontOptionsOf(markup: string, { font }: SvgParams, warn: Warn): object {
  const fonts = new FontSet(fontPathsOf(font), warn);
  if (!HAS_TEXT.test(markup)) return { fontBuffers: [] };
  warnOfMissingCharacters(markup, fonts);
  const { family } = fonts.stackFor(undefined, false).main.face;
  return {
    ...Object.fromEntries(GENERIC_FAMILIES.map((name) => [`${name}Family`, family])),
    defaultFontSize: 16,
    fontBuffers: fonts.files.map((file) => file.bytes),
  };
}

function warnOfOmissions(markup: string, warn: Warn): void {
  const [, link] = LINKED_FILE.exec(markup) ?? [];
  if (link)
    warn(
      `the SVG links to ${describe(link)}, which is left out, because no file or URL is opened; embed it as a data URL, or add it with pw-composite`,
    );
  if (markup.includes('<foreignObject'))
    warn('the SVG has HTML in a foreignObject element, which is not drawn; use a text element');
}

function toImage(rgba: Uint8Array, { width, height }: Size): PixelImage {
  for (let i = 0; i < rgba.length; i += 4) {
    const alpha = rgba[i + 3];
    if (alpha === 0 || alpha === 255) continue;
    for (let c = i; c < i + 3; c++) rgba[c] = Math.min((255 * rgba[c]) / alpha + 0.5, 255);
  }
  return fromBitmap({ data: bufferOf(rgba), width, height, channels: 4 });
}

function render(markup: string, size: Size, params: SvgParams, warn: Warn): PixelImage {
  const bytes = BYTES_PER_PIXEL * size.width * size.height + BYTES_PER_CHARACTER * markup.length;
  checkJobBytes(bytes, 'drawing this SVG file');
  warnOfOmissions(markup, warn);
  const { background, antialias } = params;
  const options = {
    font: fontOptionsOf(markup, params, warn),
    background: background && `#${Buffer.from(background).toString('hex')}`,
    ...(!antialias && CRISP_EDGES),
  };
  const rgba = withRenderer(markup, options, bytes, (renderer) => {
    const picture = renderer.render();
    const { pixels } = picture;
    picture.free();
    return pixels;
  });
  return toImage(rgba, size);
}

/** A drawing that declares no size fills the image, or else is as large as what it shows. */
function ownSizeOf(drawing: Drawing, params: SvgParams): Size {
  const { width, height } = params;
  const declared = drawing.size ?? (width && height ? { width, height } : undefined);
  if (declared) return declared;
  const markup = drawing.markup();
  const font = fontOptionsOf(markup, params, () => undefined);
  return withRenderer(markup, { font }, 0, ({ width, height }) => ({ width, height }));
}

export function openSvg(bytes: Buffer, params: SvgParams): ImageFile {
  const drawing = new Drawing(bytes);
  const from = ownSizeOf(drawing, params);
  const exact = completeSize(params, from);
  const [width, height] = [exact.width, exact.height].map((side) => Math.max(Math.round(side), 1));
  const to = { width, height };
  return singleImage({ type: 'rgb24', ...to }, ({ warn = () => undefined }) => ({
    image: render(drawing.markup({ from, to }), to, params, warn),
  }));
}
