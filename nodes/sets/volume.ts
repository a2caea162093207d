import * as volume from '../../src/volume';
import { nodeSet } from '../runtime/node-set';
import { operationNodes } from '../runtime/operation-node';

export = nodeSet(operationNodes(volume));
