import * as analysis from './analysis';
import * as camera from './camera';
import * as color from './color';
import * as diffusion from './diffusion';
import * as draw from './draw';
import { parameterError } from '../errors';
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

const byId = new Map(operations.map((operation) => [operation.id, operation]));

export function operationNamed(id: string): AnyOperation {
  const operation = byId.get(id);
  if (!operation)
    throw parameterError('the operation', 'the id of one in `operations`, such as "crop"', id);
  return operation;
}
