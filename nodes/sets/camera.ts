import * as camera from '../../src/camera';
import { nodeSet } from '../runtime/node-set';
import { operationNodes } from '../runtime/operation-node';

export = nodeSet(operationNodes(camera));
