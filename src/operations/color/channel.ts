import { defineOperation } from '../../define/operation';
import { PixelwireError } from '../../errors';
import { copyPixels, toDirect, toDirectType, toRgb, type Create } from '../../image/convert';
import { copyBytes } from '../../image/copy';
import {
  bytesPerSample,
  channelCount,
  directType,
  samplesOf,
  type PixelImage,
} from '../../image/pixel-image';
import { choice, secondImage } from '../../params';

const CHANNELS = ['red', 'green', 'blue', 'alpha'] as const;
type Channel = (typeof CHANNELS)[number];

const grayTypeOf = (image: PixelImage): PixelImage['type'] => directType(1, bytesPerSample(image));

function extractChannel(input: PixelImage, channel: Channel, create: Create): PixelImage {
  const result = create({ type: grayTypeOf(input), width: input.width, height: input.height });
  if (channel === 'alpha') {
    if (input.alpha) input.alpha.copy(result.data);
    else result.data.fill(255);
    return result;
  }
  const image = toDirect(input);
  const [source, target, step] = [samplesOf(image), samplesOf(result), channelCount(image)];
  for (let i = CHANNELS.indexOf(channel) % step, o = 0; o < target.length; i += step, o++)
    target[o] = source[i];
  return result;
}

function setChannel(
  image: PixelImage,
  channel: Channel,
  other: PixelImage,
  create: Create,
): PixelImage {
  if (other.width !== image.width || other.height !== image.height) {
    throw new PixelwireError(
      'PW_PARAMETER',
      `other must be ${image.width}×${image.height} like the input, got ${other.width}×${other.height}; resize it with pw-resample`,
    );
  }
  const gray = toDirectType({ ...other, alpha: undefined }, grayTypeOf(image));
  if (channel === 'alpha') return { ...copyPixels(image, create), alpha: copyBytes(gray.data) };

  const result = copyPixels(toRgb(image), create);
  const [source, target] = [samplesOf(gray), samplesOf(result)];
  for (let i = 0, o = CHANNELS.indexOf(channel); i < source.length; i++, o += 3)
    target[o] = source[i];
  return result.alpha ? { ...result, alpha: copyBytes(result.alpha) } : result;
}

export const channel = defineOperation({
  id: 'channel',
  paletteLabel: 'alpha / channel',
  summary: 'Takes out the red, green, blue or alpha channel, or sets it from a second image.',
  help: `Alpha is the transparency: black is fully transparent, and white is opaque.

A channel that is taken out becomes a gray image with no alpha. For an image that has no alpha, the alpha channel is white. In a gray image, red, green and blue are all the same.

To cut out a shape, set the alpha from a mask. If you set red, green or blue, the result is RGB. To remove the alpha, use \`pw-flatten\`.`,
  label: '{mode} {channel}',
  params: {
    mode: choice(['extract', 'set'], {
      default: 'extract',
      label: 'Action',
      choiceLabels: { extract: 'take out', set: 'set from a second image' },
      help: '`extract` gives the channel as a gray image. `set` replaces the channel with the brightness of a second image.',
    }),
    channel: choice(CHANNELS, { default: 'red', help: 'The channel to take out or to set.' }),
    other: secondImage({
      fromMessage: true,
      label: 'Second image',
      shownWhen: { mode: ['set'] },
      help: 'The image that gives the new values. It must have the same size as the input.',
    }),
  },
  setsAlpha: true,
  apply: (image: PixelImage, { mode, channel, other }, { create }) =>
    mode === 'set'
      ? setChannel(image, channel, other, create)
      : extractChannel(image, channel, create),
});
