export { boxItemsOf, type BoxFormat } from './box-forms';
export * from './boxes';
export * from './declare';
export * from './keys';
export * from './kinds';
export * from './parse';
export type * from './spec';
export * from './zone';
