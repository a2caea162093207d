// Loading and saving on the calling thread, and the bytes to spell out small files by hand.
import { expect } from 'chai';
import { crop } from '#engine';
import { loadImages } from '#src/codecs/load';
import { codecNamed, identify } from '#src/codecs/registry';
import { saveImages } from '#src/codecs/save';
import { alphaOf, colorsOf } from './images.mjs';

/** `{image, info}` of one image, whatever the format. */
export const loadFile = (bytes, params) => loadImages(identify(bytes), bytes, params)[0];
export const load = (bytes, params) => loadFile(bytes, params).image;
export const loadAll = (bytes, params) =>
  loadImages(identify(bytes), bytes, params, 'all').map(({ image }) => image);
export const saveFile = (format, images, params) =>
  saveImages(codecNamed(format), [images].flat(), params);
export const save = (format, images, params) => saveFile(format, images, params).bytes;

/** Joins numbers (a byte each), Latin-1 text, Buffers and lists of those. */
export function bytesOf(...parts) {
  const toBuffer = (part) =>
    typeof part === 'number' ? Buffer.of(part) : Buffer.from(part, 'latin1');
  return Buffer.concat(parts.flat(Infinity).map(toBuffer));
}

export const le16 = (...values) => Buffer.from(Uint16Array.from(values).buffer);
export const le32 = (...values) => Buffer.from(Uint32Array.from(values).buffer);
export const be16 = (...values) => le16(...values).swap16();
export const be32 = (...values) => le32(...values).swap32();

/** A copy with other bytes at `offset`. */
export function patched(bytes, offset, ...parts) {
  const copy = Buffer.from(bytes);
  bytesOf(parts).copy(copy, offset);
  return copy;
}

/** Loading a part must give that part of the whole. */
export function expectCropsLikeWhole(bytes) {
  const whole = load(bytes);
  const [left, top] = [whole.width >> 2, whole.height >> 1];
  const area = { left, top, width: whole.width - left, height: Math.ceil(whole.height / 4) };
  const part = load(bytes, { cropLeft: left, cropTop: top, cropHeight: area.height });
  const looks = (image) => [colorsOf(image), alphaOf(image)?.filter((each) => each < 255) ?? []];
  expect(looks(part)).to.deep.equal(looks(crop(whole, area)));
}
