export { radiationLaw } from './radiation-law.js';
export { surfaceSource } from './source.js';
export type * from './types.js';
