import * as volume from '../../src/operations/volume';
import { operationNodes } from '../runtime/operation-node';
import { sliceNode } from '../volume/slice-node';
import { stackNode } from '../volume/stack-node';

export const definitions = [stackNode, ...operationNodes(volume), sliceNode];
