import * as diffusion from '../../src/operations/diffusion';
import { operationNodes } from '../runtime/operation-node';

export const definitions = operationNodes(diffusion);
