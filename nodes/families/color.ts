import * as color from '../../src/operations/color';
import { operationNodes } from '../runtime/operation-node';

export const definitions = operationNodes(color);
