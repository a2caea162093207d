import { codecs } from '../../src/codecs/registry';
import { svgNode } from '../draw/svg-node';
import { codecNode } from '../files/codec-node';
import { readNode } from '../files/read-node';
import { writeNode } from '../files/write-node';
import { previewNode } from '../preview/preview-node';
import { nodeSet } from '../runtime/node-set';

/** Few people need these formats, so they come last in the palette. */
const RARE = ['iff', 'palm', 'pcd', 'ras'];
const byUse = [...codecs].sort((a, b) => RARE.indexOf(a.id) - RARE.indexOf(b.id));

export = nodeSet([
  readNode,
  writeNode,
  previewNode,
  ...byUse.map((codec) => (codec.id === svgNode.id ? svgNode : codecNode(codec))),
]);
