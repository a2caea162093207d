import * as filters from '../../src/operations/filters';
import { operationNodes } from '../runtime/operation-node';

export const definitions = operationNodes(filters);
