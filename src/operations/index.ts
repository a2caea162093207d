import * as analysis from './analysis';
import * as camera from './camera';
import * as color from './color';
import * as diffusion from './diffusion';
import * as draw from './draw';
import * as filters from './filters';
import * as geometry from './geometry';
import { operationsOf, type AnyOperation } from '../define/operation';
import * as quantize from './quantize';
import * as volume from './volume';
import * as barcode from './barcode';
import * as detection from './detection';
import * as video from './video';

const FAMILIES = [
  geometry,
  color,
  filters,
  diffusion,
  quantize,
  analysis,
  volume,
  camera,
  draw,
  video,
  detection,
  barcode,
];

/** Every built-in operation, with its declaration. */
export const operations: readonly AnyOperation[] = FAMILIES.flatMap(operationsOf);
