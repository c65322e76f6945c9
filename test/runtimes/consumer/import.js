import { differentiate, surfaceHeatFlux } from 'wellposed';
import { solve } from './solve.js';

console.log(solve({ surfaceHeatFlux, differentiate }));
