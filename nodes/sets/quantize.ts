import * as quantize from '../../src/quantize';
import { nodeSet } from '../runtime/node-set';
import { operationNodes } from '../runtime/operation-node';

export = nodeSet(operationNodes(quantize));
