import { operationNamed } from '../../src/runner/operation-named';
import { cropBoxesNode } from '../detection/crop-boxes-node';
import { listNode } from '../detection/list-node';

export const definitions = [
  listNode(operationNamed('boxes'), 'annotations'),
  cropBoxesNode,
  listNode(operationNamed('blobs')),
];
