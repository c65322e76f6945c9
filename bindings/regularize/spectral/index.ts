// Filters and parameter rules for any problem in diagonal form. `chooseParameter` has an example.
export {
  type Filter,
  filteredSolution,
  filterFactors,
  filterFit,
  filterGains,
  parameterAtCutoff,
} from './filters.js';
export { type Choice, chooseParameter, estimateSpectralNoise, type Rule, RULES } from './rules.js';
export { projectData, type Spectrum } from './spectrum.js';
