export { blur } from './blur';
export { convolve } from './convolve';
export { unsharpMask } from './unsharp-mask';
export { mean } from './mean';
export { median } from './median';
export { minimum } from './minimum';
export { maximum } from './maximum';
export { oil } from './oil';

export { defineWindowFilter, type WindowFilter } from './internal/define-window-filter';
