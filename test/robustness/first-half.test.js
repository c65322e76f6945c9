// Two files, so that two cores share the samples.
import { SAMPLES } from './catalogue.js';
import { describeSamples } from './suite.js';

describeSamples(SAMPLES.filter((_, index) => index % 2 === 0));
