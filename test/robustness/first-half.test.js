// Two files, so that two cores share the samples.
import { describeSamples, SAMPLES } from './suite.js';

describeSamples(SAMPLES.filter((_, index) => index % 2 === 0));
