import * as geometry from '../../src/operations/geometry';
import { withImageFile } from '../runtime/image-file';
import { nodeSet } from '../runtime/node-set';
import { operationNodes } from '../runtime/operation-node';

export = nodeSet(operationNodes(geometry).map((node) => withImageFile(node, 'reference')));
