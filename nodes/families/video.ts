import { clipNode } from '../video/clip-node';
import { gridNode } from '../video/grid-node';

export const definitions = [clipNode, gridNode];
