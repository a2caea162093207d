import * as analysis from '../../src/operations/analysis';
import { hashNode } from '../analysis/hash-node';
import { nodeSet } from '../runtime/node-set';
import { operationNodes } from '../runtime/operation-node';

export = nodeSet([...operationNodes(analysis), hashNode]);
