import * as color from '../../src/color';
import { nodeSet } from '../runtime/node-set';
import { operationNodes } from '../runtime/operation-node';

export = nodeSet(operationNodes(color));
