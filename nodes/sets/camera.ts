import * as camera from '../../src/operations/camera';
import { mjpegSplitNode } from '../camera/mjpeg-split-node';
import { motionNode } from '../camera/motion-node';
import { rawNode } from '../camera/raw-node';
import { nodeSet } from '../runtime/node-set';
import { operationNodes } from '../runtime/operation-node';

export = nodeSet([mjpegSplitNode, rawNode, motionNode, ...operationNodes(camera)]);
