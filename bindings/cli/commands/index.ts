import type { Subcommand } from '../types.js';
import { abel } from './abel.js';
import { derivative } from './derivative.js';
import { heatFlux } from './heat-flux.js';
import { laserFlash } from './laser-flash.js';
import { run } from './run.js';

/** In the order that the help lists them. */
export const SUBCOMMANDS: Subcommand[] = [heatFlux, derivative, laserFlash, abel, run];
