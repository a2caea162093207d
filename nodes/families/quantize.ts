import * as quantize from '../../src/operations/quantize';
import { operationNodes } from '../runtime/operation-node';

export const definitions = operationNodes(quantize);
