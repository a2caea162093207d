export * from './declare';
export * from './keys';
export * from './kinds';
export * from './parse';
export type * from './spec';
export * from './zone';
