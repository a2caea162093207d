import { cropParams, loadParams } from '../../src/codecs/params';
import { svg } from '../../src/codecs/svg';
import { svgParams } from '../../src/codecs/svg/params';
import { loadFile } from '../files/load-file';
import { FILE_REPORTS, filename } from '../files/params';
import { defineNode } from '../runtime/definition';
import { resolveFonts } from './font-paths';

const SAMPLE = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 300 200">
<rect x="10" y="10" width="280" height="180" rx="12" fill="#fff" stroke="#246" stroke-width="2"/>
<text x="28" y="48" font-size="22" font-weight="bold" fill="#246">⛅ 21.5 °C</text>
<polyline points="30,160 80,130 130,145 180,90 230,105 270,75" fill="none" stroke="#d33" stroke-width="4"/>
</svg>`;

export const svgNode = defineNode({
  id: svg.id,
  summary: 'Draws SVG text as an image, such as a chart or a whole screen.',
  paletteLabel: 'svg drawing',
  help: `Wire a Template node to it, and write the SVG there with \`{{placeholders}}\` for your values. The SVG of a chart library or a drawing program works too.

Text is written in the same fonts as in \`pw-annotate\`. A \`font-family\` that no font has falls back to the first font file, or to the built-in font.

${svg.reads}`,
  label: '{width}×{height}',
  takes: 'SVG as text, a Buffer, base64 or a data URL. With a file name, any message.',
  gives: 'An RGB image, with alpha where the drawing is transparent.',
  reports: { imageInfo: FILE_REPORTS.imageInfo },
  sampleInput: SAMPLE,
  panes: 'after',
  params: {
    ...svgParams,
    filename,
    maxWidth: { ...loadParams.maxWidth, advanced: true },
    maxHeight: { ...loadParams.maxHeight, advanced: true },
    ...cropParams,
  },
  start: (_, RED) => ({
    handle: (work) =>
      loadFile(
        RED,
        { ...work, params: { ...work.params, font: resolveFonts(RED, work.params.font) } },
        svg,
      ),
  }),
});
