import { differentiate, surfaceHeatFlux } from 'wellposed';
import { solve } from './solve.js';

// Inside a handler, where workerd refuses to compile WebAssembly.
export default { test: () => console.log(solve({ surfaceHeatFlux, differentiate })) };
