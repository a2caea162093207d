import * as draw from '../../src/draw';
import { nodeSet } from '../runtime/node-set';
import { operationNodes } from '../runtime/operation-node';

export = nodeSet(operationNodes(draw));
