import * as wellposed from './node_modules/wellposed/dist/index.js';
import { solve } from './solve.js';

console.log(solve(wellposed));
