import { codecs } from '../../src/codecs/registry';
import { svgNode } from '../draw/svg-node';
import { codecNode } from '../files/codec-node';
import { readNode } from '../files/read-node';
import { writeNode } from '../files/write-node';
import { previewNode } from '../preview/preview-node';
import { nodeSet } from '../runtime/node-set';

export = nodeSet([
  readNode,
  writeNode,
  previewNode,
  ...codecs.map((codec) => (codec.id === svgNode.id ? svgNode : codecNode(codec))),
]);
