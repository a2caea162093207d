import { nodeSet } from '../runtime/node-set';
import { clipNode } from '../video/clip-node';
import { gridNode } from '../video/grid-node';

export = nodeSet([clipNode, gridNode]);
