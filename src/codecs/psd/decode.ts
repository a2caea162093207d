import { unpackRows } from '../../image/bit-rows';
import { aligned } from '../../image/copy';
import {
  bufferOf,
  createImage,
  maxSample,
  roundSample,
  samplesOf,
  viewSamples,
  type PixelImage,
  type Samples,
} from '../../image/pixel-image';
import { checkJobBytes } from '../../limits';
import { damaged, singleImage, unsupported, type ImageFile, type LoadPlan } from '../codec';
import { alphaOfKey, withAlpha } from '../shared/alpha';
import { cmykToRgb } from '../shared/cmyk';
import { labToRgb } from '../shared/lab';
import { removeMatte } from '../shared/matte';
import { invertBits } from '../shared/packed-samples';
import { joinPlanes, readPlanarPalette, viewPlanes } from '../shared/planes';
import { Mode, PALETTE_BYTES, readDocument, type Document } from './document';
import { readTransparency } from './layers';
import { readPlanes } from './planes';
import { hasMergedPicture, readMetadata, Resource, resourceNumber } from './resources';

function toSamples(plane: Buffer, { width, height, depth }: Document): Samples {
  if (depth === 8) return viewSamples(plane, 1);
  if (depth === 16) return viewSamples(aligned(plane.swap16(), 2), 2);
  if (depth === 1) return invertBits(unpackRows(plane, { width, height, bits: 1 }));
  const samples = new Uint16Array(width * height);
  for (let i = 0; i < samples.length; i++)
    samples[i] = roundSample(plane.readFloatBE(4 * i) * 65535, 65535);
  return samples;
}

/** Photoshop lays the merged colours on white. Other writers do not, which shows in colours darker than that allows. */
function removeWhite(colors: Samples, alpha: Samples, document: Document): void {
  const { mode, colorChannels } = document;
  const max = maxSample(document);
  const neutral = (max + 1) / 2;
  const white =
    mode === Mode.lab ? [max, neutral, neutral] : Array<number>(colorChannels).fill(max);
  // With a little room for the writer's rounding.
  const darkest = max - max / 64;
  for (let pixel = 0; pixel < alpha.length; pixel++) {
    if (alpha[pixel] === 0) continue;
    for (let c = 0; c < colorChannels; c++) {
      if (white[c] === max && colors[pixel * colorChannels + c] + alpha[pixel] < darkest) return;
    }
  }
  removeMatte(colors, alpha, white);
}

function withPalette(image: PixelImage, { colorData, resources }: Document): PixelImage {
  if (colorData.length < PALETTE_BYTES) throw damaged('PSD', 'its palette is missing');
  const entries = readPlanarPalette(colorData.subarray(0, PALETTE_BYTES));
  const size = resourceNumber(resources, Resource.paletteSize) ?? 256;
  const used = image.data.reduce((count, index) => Math.max(count, index + 1), size);
  const alpha =
    image.alpha ?? alphaOfKey(image.data, resourceNumber(resources, Resource.transparentIndex));
  return withAlpha({ ...image, palette: entries.subarray(0, 3 * used) }, alpha);
}

function toRgbOrGray(
  colors: Samples,
  { type, width, height, mode }: Document,
  { convertInks = cmykToRgb }: LoadPlan,
): PixelImage {
  if (mode === Mode.lab) labToRgb(colors);
  if (mode !== Mode.cmyk) return { type, width, height, data: bufferOf(colors) };
  const image = createImage({ type, width, height });
  convertInks(colors, samplesOf(image), { inverted: true });
  return image;
}

function decodeDocument(document: Document, plan: LoadPlan): PixelImage {
  const { width, height, depth, mode, colorChannels } = document;
  if (!hasMergedPicture(document.resources))
    throw unsupported('PSD without a merged picture', 'save it with "Maximize Compatibility"');
  const transparency = readTransparency(document);
  const wanted = colorChannels + (transparency ? 1 : 0);
  checkJobBytes(3 * wanted * width * height * Math.ceil(depth / 8), 'loading this PSD file');
  const soleLayer = transparency?.soleLayer?.map((data) => readPlanes(data, document, 1, 1));
  const stored =
    soleLayer ??
    viewPlanes(
      readPlanes(document.imageData, document, document.channels, wanted, plan.progress),
      wanted,
    );
  const planes = stored.map((plane) => toSamples(plane, document));

  const colors = joinPlanes(planes.slice(0, colorChannels));
  const alpha = transparency && joinPlanes(planes.slice(colorChannels));
  if (alpha && !soleLayer && mode !== Mode.indexed) removeWhite(colors, alpha, document);
  const image = withAlpha(toRgbOrGray(colors, document, plan), alpha && bufferOf(alpha));
  return mode === Mode.indexed ? withPalette(image, document) : image;
}

export function openPsd(bytes: Buffer): ImageFile {
  const document = readDocument(bytes);
  const { type, width, height, resources, mode } = document;
  // Lab is converted without a profile, and a duotone is loaded as its gray original.
  const hasProfile = mode !== Mode.lab && mode !== Mode.duotone;
  const header = {
    type,
    width,
    height,
    ...readMetadata(resources),
    profile: hasProfile ? resources.get(Resource.iccProfile) : undefined,
    isCmyk: mode === Mode.cmyk,
  };
  return singleImage(header, (plan) => ({ image: decodeDocument(document, plan) }));
}
