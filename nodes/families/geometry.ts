import * as geometry from '../../src/operations/geometry';
import { withImageFile } from '../runtime/image-file';
import { operationNodes } from '../runtime/operation-node';

export const definitions = operationNodes(geometry).map((node) => withImageFile(node, 'reference'));
