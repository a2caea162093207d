export { create } from './create';
export { annotate } from './annotate';
export { composite } from './composite';
export { mask } from './mask';
