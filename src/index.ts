export * from './operations/analysis';
export * from './operations/camera';
export * from './operations/color';
export * from './operations/diffusion';
export * from './operations/draw';
export * from './operations/filters';
export * from './operations/geometry';
export * from './operations/quantize';
export * from './operations/volume';
export * from './operations/barcode';
export * from './operations/detection';
export * from './operations/video';

export { operations } from './operations';
export {
  defineCodec,
  suggestFileType,
  type Codec,
  type Decoded,
  type ImageFile,
  type ImageHeader,
  type LoadPlan,
} from './codecs/codec';
export type { ImageInfo } from './codecs/load';
export { codecs } from './codecs/registry';
export { PixelwireError, type ErrorCode } from './errors';
export * from './image/access';
export { wrapRgba } from './image/bitmap';
export { sampleWindow, type Border, type BorderFunction } from './image/border';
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
export type { CallOptions, Context, RunOptions } from './define/context';
export { defineOperation, type Operation } from './define/operation';
export * as param from './params/declare';
export type { Color, Point, Rectangle, Zone } from './params/spec';
export { decode, decodeAll, encode, probe, type DecodeOptions, type EncodeOptions } from './files';
export type { ByteSource, ByteTarget } from './files/io';
export { stopWorkers } from './runner/pool';
export { run } from './runner/run';
export { configure, getSettings, type Settings } from './settings';
