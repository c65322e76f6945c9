import { derivative } from './derivative.js';
import { heatFlux } from './heat-flux.js';
import type { Job } from './job.js';
import { flash } from './laser-flash.js';

/** Every job, in the order offered. The first example of the first is shown at the start. */
export const JOBS: Job[] = [heatFlux, derivative, flash];
