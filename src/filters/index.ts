export { convolve } from './convolve';
export { unsharpMask } from './unsharp-mask';
export { mean } from './mean';
