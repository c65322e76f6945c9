// Murio (1993): smooth the log with a Gaussian, then march the heat equation from the sensor to
// the surface.
import { checkOptionalNumber } from '../../core/check.js';
import { brief } from '../../core/describe.js';
import { resampleCubic } from '../../core/interpolate.js';
import { stage } from '../../core/progress.js';
import { evenSamples } from '../../core/sampling.js';
import { rmsDifference } from '../../core/statistics.js';
import type { Warning } from '../../core/types.js';
import { diffusionTime } from '../../models/wall.js';
import { gaussianWeights, smooth } from '../../regularize/mollifier.js';
import { scanMinimum } from '../../solvers/search.js';
import { marchInSpace } from '../../wasm/march.js';
import { EvenRecord, type SurfaceHistory } from './even-record.js';
import { marchPath, type MarchPath } from './march-path.js';
import type { FluxSolver } from './method.js';
import { noiseOf } from './sensor-noise.js';

const DEFAULT_STEPS = 24;

/** The march amplifies what the Gaussian's cut-off lets through, so cut it late. */
const CUTOFF = 4;

export const mollification: FluxSolver = {
  parameters: ['radius', 'steps'],
  solve(problem, parameters, progress) {
    const radiusRule = { above: 0, max: problem.clock.duration, unit: 's' };
    const given = checkOptionalNumber('method.radius', parameters.radius, radiusRule);
    const steps =
      checkOptionalNumber('method.steps', parameters.steps, {
        integer: true,
        min: 1,
        max: 10_000,
      }) ?? DEFAULT_STEPS;
    const record = new EvenRecord(problem, 'mollification', stage(progress, 0, 0.7));
    const path = marchPath(record.model, record.depth, steps);
    const delay = diffusionTime(problem.body, record.depth);
    const invert = (rise: Float64Array, radius: number): SurfaceHistory =>
      mollifyAndMarch(rise, record.step, path, delay, radius);

    const radius =
      given ?? nearestToPilot(record, delay, (trial) => invert(record.rise, trial).flux);
    const history = invert(record.rise, radius);
    const solution = record.report(history);
    if (given !== undefined) {
      const impulse = record.rise.map((_, i) => (i === record.rise.length >> 1 ? 1 : 0));
      const noise = noiseOf(problem, problem.nearest);
      solution.warnings.push(...noiseWarnings(history.flux, invert(impulse, radius).flux, noise));
    }
    return {
      ...solution,
      parameters: { radius, steps },
      rule: given === undefined ? 'nearest-smoother' : 'given',
    };
  },
};

/** `delay` is the sensor's diffusion time. All times are in s. */
function mollifyAndMarch(
  rise: Float64Array,
  step: number,
  path: MarchPath,
  delay: number,
  radius: number,
): SurfaceHistory {
  // On samples much denser than the delay, the march would blow up rounding errors.
  const stride = Math.max(1, Math.floor(Math.min(0.005 * delay, radius / 4) / step));
  const margin = path.capacity.length + 2;
  const weights = gaussianWeights(radius / step, CUTOFF);
  const fitted = Math.max(6, Math.ceil((CUTOFF * radius) / step));
  // The smoothed log leaves zero before the start, and the wall behind must feel all of that.
  const leadIn = Math.ceil(weights.length / (2 * stride));
  const smoothed = smooth(
    rise,
    weights,
    { left: 'zero', right: 'parabola', fitted },
    (margin + leadIn) * stride,
  );

  const temperature = smoothed.filter((_, i) => i % stride === 0);
  const coarseStep = stride * step;
  const marched = marchInSpace(
    { temperature, flow: path.flowBehind(temperature, coarseStep) },
    {
      storage: path.capacity.map((capacity) => capacity / (2 * coarseStep)),
      resistance: path.resistance,
    },
  );

  const first = leadIn + 2;
  const onSamples = (values: Float64Array): Float64Array => {
    if (stride === 1) return values.slice(first, first + rise.length);
    const positions = evenSamples(-first * stride, stride, values.length);
    return resampleCubic(positions, values, evenSamples(0, 1, rise.length));
  };
  return { flux: onSamples(marched.flow), rise: onSamples(marched.temperature) };
}

function nearestToPilot(
  record: EvenRecord,
  delay: number,
  fluxAt: (radius: number) => Float64Array,
): number {
  const duration = record.elapsed[record.elapsed.length - 1];
  // The end of the record cannot be determined, and should not decide the radius.
  const trusted = Math.ceil(Math.max(duration - 0.2 * delay, duration / 2) / record.step);
  const pilot = record.pilotFlux().subarray(0, trusted);
  const distance = (logRadius: number): number => {
    const flux = fluxAt(Math.exp(logRadius));
    return flux.every(Number.isFinite) ? rmsDifference(pilot, flux) : Infinity;
  };
  const high = duration / 6;
  const low = Math.min(Math.max(record.step / 4, delay / 200), high);
  return Math.exp(
    scanMinimum(distance, Math.log(low), Math.log(high), { step: 0.5, tolerance: 0.02 }).x,
  );
}

/** Warns if the noise alone accounts for most of the flux. */
function noiseWarnings(
  flux: Float64Array,
  impulseResponse: Float64Array,
  noise: number,
): Warning[] {
  const squares = (values: Float64Array): number =>
    values.reduce((sum, value) => sum + value * value, 0);
  const fluxNoise = noise * Math.sqrt(squares(impulseResponse));
  if (fluxNoise <= 0.5 * Math.sqrt(squares(flux) / flux.length)) return [];
  const message = `At this radius the noise alone gives ${brief(fluxNoise)} W/m², which swamps the flux. Raise method.radius, or leave it out.`;
  return [{ code: 'noise-amplified', message }];
}
