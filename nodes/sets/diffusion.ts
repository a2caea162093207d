import * as diffusion from '../../src/operations/diffusion';
import { nodeSet } from '../runtime/node-set';
import { operationNodes } from '../runtime/operation-node';

export = nodeSet(operationNodes(diffusion));
