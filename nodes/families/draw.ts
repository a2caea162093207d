import * as draw from '../../src/operations/draw';
import { annotateNode } from '../draw/annotate-node';
import { createNode } from '../draw/create-node';
import { withImageFile } from '../runtime/image-file';
import { operationNodes } from '../runtime/operation-node';

export const definitions = [
  createNode,
  annotateNode,
  ...operationNodes(draw).map((node) => withImageFile(node, 'overlay')),
];
