export { backwardTwoPlates } from './plates.js';
export type * from './types.js';
export { backwardHeat } from './wall.js';
