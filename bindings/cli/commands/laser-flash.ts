import { prepareShot, pulsePath } from '../flash-call.js';
import { addFlashFlags, checkFlashFlags, type FlashFlags } from '../flash-flags.js';
import { digestShot, expandIndex } from '../flash-table.js';
import type { Subcommand } from '../types.js';

const HELP = `
Methods: fit (the whole curve, with heat loss), integral, half-time.

Pulses: rectangle:DURATION, triangle:DURATION[:PEAK], trapezoid:DURATION[:RISE[:FALL]],
exponential:PEAK, instant.

The CSV has a row for each shot: diffusivity (m²/s), diffusivityError (one standard
deviation), biot and more. All shots go into one table, and --out names its file.

Examples:
  wellposed laser-flash shot.txt --thickness 2.034mm --pulse rectangle:1.8ms
  wellposed laser-flash shots/*.dat --thickness 2.5mm --out table.csv --report pages/
  wellposed laser-flash coated.csv --layer 1.76mm,222,2700,896 --layer 0.24mm,x,7810,480`;

export const laserFlash: Subcommand<FlashFlags> = {
  name: 'laser-flash',
  summary: 'thermal diffusivity from laser-flash curves',
  input: 'shots: Linseis, Kvant, Netzsch or plain tables, or a Linseis .lfr index',
  help: HELP,

  addFlags: addFlashFlags,
  checkFlags: checkFlashFlags,
  expand: expandIndex,
  linkedFiles: (shot, flags) => [pulsePath(shot, flags)].filter((path) => path !== undefined),
  prepare: prepareShot,
  digest: digestShot,
};
