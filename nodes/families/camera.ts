import * as camera from '../../src/operations/camera';
import { cameraNode } from '../camera/camera-node';
import { mjpegSplitNode } from '../camera/mjpeg-split-node';
import { motionNode } from '../camera/motion-node';
import { rawNode } from '../camera/raw-node';
import { streamNode } from '../camera/stream-node';
import { operationNodes } from '../runtime/operation-node';

export const definitions = [
  cameraNode,
  streamNode,
  mjpegSplitNode,
  rawNode,
  motionNode,
  ...operationNodes(camera),
];
