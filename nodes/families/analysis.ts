import * as analysis from '../../src/operations/analysis';
import { hashNode } from '../analysis/hash-node';
import { operationNodes } from '../runtime/operation-node';

export const definitions = [...operationNodes(analysis), hashNode];
