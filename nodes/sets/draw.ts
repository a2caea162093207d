import * as draw from '../../src/operations/draw';
import { createNode } from '../draw/create-node';
import { nodeSet } from '../runtime/node-set';
import { operationNodes } from '../runtime/operation-node';

export = nodeSet([createNode, ...operationNodes(draw)]);
