export { fromRaw } from './from-raw';
export { toRaw } from './to-raw';
export { tensor, type Tensor } from './tensor';
export { motionFrame, type MotionFrame } from './motion-frame';
export { MjpegSplitter } from './internal/mjpeg-splitter';
export { MotionDetector, type Motion } from './internal/motion/detector';
