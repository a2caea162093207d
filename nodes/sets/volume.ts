import * as volume from '../../src/operations/volume';
import { nodeSet } from '../runtime/node-set';
import { operationNodes } from '../runtime/operation-node';
import { sliceNode } from '../volume/slice-node';
import { stackNode } from '../volume/stack-node';

export = nodeSet([stackNode, ...operationNodes(volume), sliceNode]);
