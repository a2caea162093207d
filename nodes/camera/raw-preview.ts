// What the dialog of pw-raw shows for an image. Bare pixels have no picture of their own.
import type { PixelImage } from '../../src/image/pixel-image';
import {
  usualPalette,
  PANEL_BITS,
  type PanelFormat,
} from '../../src/operations/camera/internal/raw/panel';
import { colorMatch } from '../../src/operations/camera/internal/raw/panel-colors';
import { panelModel } from '../../src/operations/camera/internal/raw/panel-models';
import { run } from '../../src/runner/run';
import type { Handler, Outcome, Work } from '../runtime/definition';
import { isLoadable, isSavable } from './raw-formats';

const GRAY_PALETTES = { 1: 'epaper-bw', 2: 'epaper-4-gray', 4: 'palm-16-gray' };

/** The image in the colours that the panel will show. */
async function onPanel(image: PixelImage, { params, options }: Work): Promise<PixelImage> {
  const { colors, background } = params;
  const model = panelModel(params.format);
  const format = model?.format ?? (params.format as PanelFormat);
  const palette = model?.palette ?? params.palette ?? usualPalette(format, image);
  const flat = await run('flatten', image, { background }, options);
  if (palette) return run('palette-map', flat, { palette, colors, colorMatch }, options);
  if (image.type === 'paletted8') return flat;
  const gray = await run('to-gray8', flat, {}, options);
  return run('palette-map', gray, { palette: GRAY_PALETTES[PANEL_BITS[format]] }, options);
}

/** The image is saved, and loaded again where its format allows. A stand-in is first given the right size. */
export async function previewRaw(
  handler: Handler,
  work: Work,
  { isSample, scale, notes }: { isSample?: boolean; scale: number; notes: string[] },
): Promise<Outcome> {
  const { params, options } = work;
  const { format } = params;
  if (!isSavable(format)) {
    notes.push(`There is no sample in ${format}. Deploy the node, and send it a frame.`);
    return { send: [] };
  }
  const convert = async (input: unknown, changes: object): Promise<unknown> =>
    (await handler.handle({ ...work, input, params: { ...params, ...changes } })).send[0].value;

  const { width, height } = panelModel(format) ?? params;
  const needsFitting = (isSample || scale < 1) && (width || height);
  const image = needsFitting
    ? await run('resample', work.input, { width, height }, options)
    : (work.input as PixelImage);
  const saved = await convert(image, { mode: 'save' });
  const value = isLoadable(format)
    ? await convert(saved, { mode: 'load', width: image.width, height: image.height })
    : await onPanel(image, work);
  return { send: [{ value, set: { saved } }] };
}
