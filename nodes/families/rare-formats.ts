import { codecNamed } from '../../src/codecs/registry';
import { codecNode } from '../files/codec-node';
import { RARE_FORMATS } from '../files/rare-formats';

export const definitions = RARE_FORMATS.map((id) => codecNode(codecNamed(id)));
