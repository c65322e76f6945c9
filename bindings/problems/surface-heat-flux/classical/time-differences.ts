import { checkChoice, checkOptionalNumber } from '../../../core/check.js';
import { invalid } from '../../../core/error.js';
import {
  continueByDifferences,
  DIFFERENCE_FORMS,
  DIFFERENCE_SCHEMES,
  type DifferenceOptions,
  signalBand,
} from '../../../models/time-differences.js';
import type { CauchyData } from '../../../wasm/march.js';
import type { FluxSolver } from '../method.js';
import { EvenRecord } from './even-record.js';
import { wavePath } from './march-path.js';
import { BLIND_SHARE, onThinnedLog, strideFor } from './smoothing.js';
import { checkSteps } from './space-march.js';

const FEWEST_STEPS = 180;

/** The integral form's trapezoid rule leaks heat unless the cells outnumber the delay's samples. */
const STEPS_PER_SAMPLE = 10;

/** At this many cycles per diffusion time, the wall damps a wave a millionfold. */
const HIGHEST_CYCLES = 64;

/** The spectrum's cut-off gives way to one whose flux is this many times nearer the smoother's. */
const MOST_EXCESS = 2;

export const timeDifferences: FluxSolver = {
  parameters: ['scheme', 'form', 'steps', 'cutoff'],
  solve(problem, parameters, progress) {
    const { scheme, form } = checkVariant(parameters);
    const given = checkOptionalNumber('method.cutoff', parameters.cutoff, { above: 0, unit: 'Hz' });
    const givenSteps = checkSteps(parameters.steps);
    const record = new EvenRecord(problem, 'time-differences', progress);
    const { delay, timeConstant } = record;
    const coarsest = form === 'spectral' ? 0 : 2 * BLIND_SHARE * delay;
    const samplesPerDelay = delay / (strideFor(record, coarsest) * record.step);
    const cells =
      givenSteps ??
      Math.min(Math.max(FEWEST_STEPS, Math.round(STEPS_PER_SAMPLE * samplesPerDelay)), 10_000);
    const { line, behind } = wavePath(record.model, record.depth);
    const invert = (cutoff: number): CauchyData =>
      onThinnedLog(record, coarsest, ({ rise, step }) => {
        const measured = { step, temperature: rise, flow: behind, timeConstant };
        return continueByDifferences(measured, line, { scheme, form, cells, cutoff });
      });

    const { cutoff, rule } =
      given === undefined ? chooseCutoff(record, invert) : { cutoff: given, rule: 'given' };
    const grid = form === 'spectral' ? undefined : { steps: cells };
    return record.report(invert(cutoff), { scheme, form, ...grid, cutoff }, rule);
  },
};

function checkVariant(
  parameters: Record<string, unknown>,
): Pick<DifferenceOptions, 'scheme' | 'form'> {
  const form = checkChoice('method.form', parameters.form, DIFFERENCE_FORMS);
  const fallback = form === 'integral' ? 'backward' : undefined;
  const scheme = checkChoice('method.scheme', parameters.scheme ?? fallback, DIFFERENCE_SCHEMES);
  if (form === 'integral' && scheme !== 'backward') {
    throw invalid(
      `method.form "integral" has only the backward scheme. Use the form "spectral" or "march" for "${scheme}".`,
    );
  }
  return { scheme, form };
}

/** The spectrum's rule needs white noise, and fails on exact or filtered logs: so check it. */
function chooseCutoff(
  record: EvenRecord,
  invert: (cutoff: number) => CauchyData,
): { cutoff: number; rule: string } {
  const { rise, step, delay, duration, pilot } = record;
  const highest = Math.min(0.5 / step, HIGHEST_CYCLES / delay);
  const band = Math.min(signalBand(rise, step), highest);
  const nearest = pilot.nearest(invert, 1 / duration, highest);
  const isSound =
    pilot.distance(invert(band).flow) <= MOST_EXCESS * pilot.distance(invert(nearest).flow);
  return isSound ? { cutoff: band, rule: 'noise-floor' } : { cutoff: nearest, rule: 'pilot' };
}
