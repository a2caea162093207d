import { codecs } from '../../src/codecs/registry';
import { svgNode } from '../draw/svg-node';
import { codecNode } from '../files/codec-node';
import { RARE_FORMATS } from '../files/rare-formats';
import { readNode } from '../files/read-node';
import { writeNode } from '../files/write-node';
import { previewNode } from '../preview/preview-node';

const usual = codecs.filter(({ id }) => !RARE_FORMATS.includes(id));

export const definitions = [
  readNode,
  writeNode,
  previewNode,
  ...usual.map((codec) => (codec.id === svgNode.id ? svgNode : codecNode(codec))),
];
