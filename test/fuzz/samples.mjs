// Small valid files of any codec, to be spoiled: from its encoder, and from `builders/<id>.mjs`,
// which exports `samples`, a record of names and bytes, for what the encoder does not write.
import { existsSync } from 'node:fs';
import { saveImages } from '#src/codecs/save';
import { noiseImage, TYPES } from '../support/images.mjs';

const METADATA = { dpi: { x: 72, y: 96 }, comments: ['A sample'] };

/** Noise under a flat band, so that compressed files have runs as well as literals. */
function picture(type, options) {
  const image = noiseImage(type, 19, 11, options);
  image.data.fill(1, 0, image.data.length >> 2);
  return { ...image, ...METADATA };
}

/** Each of the codec's choices and switches, changed one at a time. */
function variationsOf({ saveParams }) {
  return Object.entries(saveParams).flatMap(([key, spec]) =>
    (spec.kind === 'boolean' ? [true, false] : (spec.choices ?? []))
      .filter((value) => value !== spec.default)
      .map((value) => ({ [key]: value })),
  );
}

function recipesOf(codec) {
  const recipe = (type, params, alpha = false) => ({
    name: `${type}${alpha ? ' with alpha' : ''} ${JSON.stringify(params)}`,
    images: [picture(type, { alpha })],
    params,
  });
  const frames = [1, 2, 3].map((seed) => picture('paletted8', { seed, alpha: seed === 2 }));
  return [
    ...TYPES.map((type) => recipe(type, {})),
    ...['gray16', 'paletted8', 'rgb24'].map((type) => recipe(type, {}, true)),
    ...variationsOf(codec).flatMap((params) => [
      recipe('bilevel', params),
      recipe('rgb24', params),
    ]),
    ...(codec.savesMany ? [{ name: 'three images', images: frames, params: {} }] : []),
  ];
}

async function encodedSamples(codec) {
  await codec.ready?.('save');
  const samples = [];
  for (const { name, images, params } of recipesOf(codec)) {
    try {
      samples.push({ name, bytes: saveImages(codec, images, params).bytes });
    } catch (error) {
      // Not every choice goes with every type: Group 4 is for bilevel images only.
      if (Object.keys(params).length === 0 || !error.code?.startsWith('PW_')) throw error;
    }
  }
  return samples;
}

async function builtSamples({ id }) {
  const builder = new URL(`builders/${id}.mjs`, import.meta.url);
  if (!existsSync(builder)) return [];
  const { samples } = await import(builder);
  return Object.entries(samples).map(([name, bytes]) => ({ name, bytes }));
}

/** Whether this machine can read the format at all: some need sharp. */
export function isUsable({ encode, native }) {
  return Boolean(encode) || !native || native.isAvailable();
}

/** A list of `{name, bytes}`. */
export async function samplesFor(codec) {
  return [...(codec.writes ? await encodedSamples(codec) : []), ...(await builtSamples(codec))];
}
