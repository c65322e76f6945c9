export { inverseStefan } from './inverse-stefan.js';
export { trackFront } from './track-front.js';
export type * from './types.js';
