import { defineOperation } from '../../define/operation';
import { luma, toDirect } from '../../image/convert';
import {
  alphaOf,
  channelCount,
  maxSample,
  samplesOf,
  type PixelImage,
} from '../../image/pixel-image';
import { color, integer, number, type Color, type Rectangle } from '../../params';
import { clipRectangle, crop } from './crop';

/** Tells whether the pixel with this index belongs to the margin. */
type MarginTest = (pixel: number) => boolean;

/** `wanted` has the samples of a pixel, then its opacity from 0 to 1. */
function closeTo(image: PixelImage, wanted: readonly number[], tolerance: number): MarginTest {
  const [samples, alpha] = [samplesOf(image), alphaOf(image)];
  const [channels, max] = [channelCount(image), maxSample(image)];
  const [limit, wantedOpacity] = [(tolerance * max) / 255, wanted[channels]];
  return (pixel) => {
    const opacity = alpha ? alpha[pixel] / max : 1;
    if (Math.abs(opacity - wantedOpacity) * max > limit) return false;
    // The colour of a transparent pixel cannot be seen, so it does not count.
    const visible = Math.min(opacity, wantedOpacity);
    for (let c = 0; c < channels; c++)
      if (Math.abs(samples[pixel * channels + c] - wanted[c]) * visible > limit) return false;
    return true;
  };
}

function samplesOfColor(image: PixelImage, [red, green, blue, alpha]: Color): number[] {
  const levels = channelCount(image) === 3 ? [red, green, blue] : [luma(red, green, blue)];
  return [...levels.map((level) => (level * maxSample(image)) / 255), alpha / 255];
}

/** The content may reach into a corner, so the colour that most corners share is the margin's. */
function closeToCorners(image: PixelImage, tolerance: number): MarginTest {
  const { width, height } = image;
  const [samples, alpha, channels] = [samplesOf(image), alphaOf(image), channelCount(image)];
  const corners = [0, width - 1, (height - 1) * width, height * width - 1];
  const tests = corners.map((pixel) => {
    const opacity = alpha ? alpha[pixel] / maxSample(image) : 1;
    const levels = samples.subarray(pixel * channels, (pixel + 1) * channels);
    return closeTo(image, [...levels, opacity], tolerance);
  });
  const votes = tests.map((test) => corners.filter(test).length);
  return tests[votes.indexOf(Math.max(...votes))];
}

/** Looks only at pixels outside the rectangle found so far. */
function findContent({ width, height }: PixelImage, isMargin: MarginTest): Rectangle | undefined {
  const isEmptyRow = (y: number): boolean => {
    for (let x = 0; x < width; x++) if (!isMargin(y * width + x)) return false;
    return true;
  };
  let [top, bottom, left, right] = [0, height, width, 0];
  while (top < height && isEmptyRow(top)) top++;
  if (top === height) return undefined;
  while (isEmptyRow(bottom - 1)) bottom--;
  for (let y = top; y < bottom; y++) {
    for (let x = 0; x < left; x++) if (!isMargin(y * width + x)) left = x;
    for (let x = width; x > right; x--) if (!isMargin(y * width + x - 1)) right = x;
  }
  return { left, top, width: right - left, height: bottom - top };
}

export const trim = defineOperation({
  id: 'trim',
  paletteLabel: 'trim / autocrop',
  summary: 'Cuts off a margin of one colour, such as black bars or the white around a scan.',
  help: `The result is the smallest rectangle that holds every pixel that differs from the margin. A transparent margin is cut off too. The image keeps its type.

If the whole image has the colour of the margin, nothing is cut off, and \`msg.trim.blank\` is \`true\`.`,
  reports: {
    trim: "`{left, top, width, height}` of the part that was kept, in the input's pixels.",
  },
  marks: ({ reports }) => [reports.trim as Rectangle],
  params: {
    tolerance: number({
      min: 0,
      max: 255,
      default: 10,
      unit: 'levels',
      help: 'How much a pixel may differ from the margin colour, in each channel. Raise it for noisy scans and JPEG files.',
    }),
    color: color({
      optional: true,
      label: 'Margin colour',
      placeholder: 'from the corners',
      help: 'The colour to cut off. If it is empty, the node uses the colour that most corners have.',
    }),
    margin: integer({
      min: 0,
      default: 0,
      unit: 'px',
      slider: [0, 100],
      label: 'Margin to keep',
      help: 'Keeps up to this much of the margin on each side.',
    }),
  },
  apply(input: PixelImage, { tolerance, color, margin }, { report, warn, create }) {
    const image = toDirect(input);
    const isMargin = color
      ? closeTo(image, samplesOfColor(image, color), tolerance)
      : closeToCorners(image, tolerance);
    const content = findContent(image, isMargin);
    if (!content) warn('the whole image has the colour of the margin, so nothing was cut off');
    const { left, top, width, height } = content ?? { ...image, left: 0, top: 0 };
    const kept = clipRectangle(
      {
        left: left - margin,
        top: top - margin,
        width: width + 2 * margin,
        height: height + 2 * margin,
      },
      image,
    );
    report('trim', content ? kept : { ...kept, blank: true });
    return crop(input, kept, { output: create({ ...input, ...kept }) });
  },
});
