import { codecNamed } from '../../src/codecs/registry';
import { codecNode } from '../files/codec-node';
import { RARE_FORMATS } from '../files/rare-formats';
import { nodeSet } from '../runtime/node-set';

export = nodeSet(RARE_FORMATS.map((id) => codecNode(codecNamed(id))));
