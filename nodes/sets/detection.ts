import { operationNamed } from '../../src/operations';
import { cropBoxesNode } from '../detection/crop-boxes-node';
import { listNode } from '../detection/list-node';
import { nodeSet } from '../runtime/node-set';

export = nodeSet([
  listNode(operationNamed('boxes'), 'annotations'),
  cropBoxesNode,
  listNode(operationNamed('blobs')),
]);
