// Between a flux problem and the smoother, which knows no physics.
import type { Warning } from '../../core/types.js';
import { stepResponse } from '../../models/modes.js';
import type { Resolution } from '../../models/nodes.js';
import type { InputEstimate, InputProblem } from '../../regularize/input-smoother/index.js';
import type { Readings } from '../../wasm/kalman.js';
import type { ModalSystem } from '../../wasm/modal.js';
import type { LinearModel } from './linear-model.js';
import type { FluxProblem } from './problem.js';
import { relativeNoise } from './sensor-noise.js';

/** The smoother's flux, and what follows from it. */
export interface FluxFit {
  estimate: InputEstimate;
  /** At each sensor, then at the surface. */
  temperatures: Float64Array[];
  initialTemperature: number;
  warnings: Warning[];
}

/** What sets the scales of the search. The modes' last output is the surface. */
export interface Scales {
  modes: ModalSystem;
  resolution: Resolution;
}

/** All but the system. `background` is what each sensor would read with no flux. */
export function inputProblem(
  problem: FluxProblem,
  { modes, resolution }: Scales,
  background: Float64Array[],
): Omit<InputProblem, 'system'> {
  const { sensors } = problem;
  const isNoiseKnown = sensors.every(({ noise }) => noise !== undefined);
  const ratios = relativeNoise(problem);
  return {
    readings: readingsAbove(problem, background, ratios),
    noise: isNoiseKnown ? sensors[0].noise : undefined,
    leastNoise: Math.max(...sensors.map(({ roundingNoise }, k) => roundingNoise / ratios[k])),
    step: problem.clock.medianStep,
    shortest: resolution.shortest,
    longest: resolution.longest,
    responseAfter: (time) => stepResponse(modes, modes.rows.length - 1, time),
  };
}

/** The smoother's problem for a linear wall. */
export function modalProblem(model: LinearModel, background: Float64Array[]): InputProblem {
  const { problem, modes } = model;
  return {
    ...inputProblem(problem, model, background),
    system: { ...modes, rows: modes.rows.slice(0, -1) },
    unknownModes: problem.initial ? undefined : modes.uniform,
  };
}

function readingsAbove(
  { sensors, clock }: FluxProblem,
  background: Float64Array[],
  ratios: number[],
): Readings {
  const values = new Float64Array(clock.steps.length * sensors.length);
  const weights = new Float64Array(values.length);
  ratios.forEach((noise, k) => {
    const { temperature } = sensors[k];
    for (let i = 0; i < temperature.length; i++) {
      if (Number.isNaN(temperature[i])) continue;
      values[i * sensors.length + k] = temperature[i] - background[k][i];
      weights[i * sensors.length + k] = 1 / (noise * noise);
    }
  });
  return { steps: clock.steps, values, weights };
}
