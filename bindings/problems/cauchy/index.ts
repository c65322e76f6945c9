export { helmholtzCauchy } from './helmholtz/index.js';
export { pauliCauchy } from './pauli/index.js';
