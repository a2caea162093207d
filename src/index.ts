export * from './analysis';
export * from './camera';
export * from './color';
export * from './diffusion';
export * from './draw';
export * from './filters';
export * from './geometry';
export * from './quantize';
export * from './volume';

export { operations } from './catalogue';
export { suggestFileType, type Codec } from './codecs/codec';
export type { ImageInfo } from './codecs/load';
export { codecs } from './codecs/registry';
export { PixelwireError, type ErrorCode } from './errors';
export * from './image/access';
export { wrapRgba } from './image/bitmap';
export { sampleWindow, type Border } from './image/border';
export { isPixelImage, toPixelImage } from './image/input';
export {
  bitsPerPixel,
  channelCount,
  createImage,
  maxSample,
  type Bitmap,
  type ImageLike,
  type ImageType,
  type PixelImage,
  type RgbaView,
} from './image/pixel-image';
export type { CallOptions, Context, RunOptions } from './operation/context';
export { defineOperation, type Operation } from './operation/define';
export * as param from './params/declare';
export type { Color, Point, Rectangle, Zone } from './params/spec';
export {
  decode,
  decodeAll,
  encode,
  probe,
  type DecodeOptions,
  type EncodeOptions,
} from './runner/files';
export type { ByteSource, ByteTarget } from './runner/io';
export { stopWorkers } from './runner/pool';
export { run } from './runner/run';
export { configure, getSettings, type Settings } from './settings';
