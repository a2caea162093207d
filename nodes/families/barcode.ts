import * as barcode from '../../src/operations/barcode';
import { operationNodes } from '../runtime/operation-node';

export const definitions = operationNodes(barcode);
