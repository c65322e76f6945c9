import { checkNumber, checkOptions } from '../../core/check.js';
import { invalid } from '../../core/error.js';
import { extent } from '../../core/statistics.js';
import { radiates } from '../../models/boundary.js';
import { greyRadiation } from '../../models/grey-radiation.js';
import type { Grid } from '../../models/grid.js';
import { checkFunction, checkReturnedArray } from '../../solvers/arguments.js';
import type { ProfileProblem } from './problem.js';

/** W/m³ at each node, from the temperatures there and the elapsed time. */
export type HeatSource = (temperature: Float64Array, elapsed: number) => Float64Array;

/** Reads `radiation` and `source`, and adds them. */
export function checkHeatSource(problem: ProfileProblem, grid: Grid): HeatSource | undefined {
  const { options, clock, logs, front, back } = problem;
  const needsKelvin = options.radiation !== undefined || radiates(front) || radiates(back);
  if (needsKelvin && logs.some(({ temperature }) => extent(temperature)[0] < 0)) {
    throw invalid(
      'sensors read below zero, but radiation needs kelvin. Add 273.15 to all temperatures.',
    );
  }
  const radiation =
    options.radiation === undefined ? undefined : checkRadiation(options.radiation, grid);
  if (options.source === undefined) return radiation;
  const source = checkFunction('source', options.source);
  return (temperature, elapsed) => {
    const radiated = radiation?.(temperature, elapsed);
    const given = source(temperature.slice(), grid.depth.slice(), clock.origin + elapsed);
    const power = checkReturnedArray('source(temperature, depths, t)', given, temperature.length);
    return radiated ? power.map((value, j) => value + radiated[j]) : power;
  };
}

function checkRadiation(input: unknown, { body, depth }: Grid): HeatSource {
  const { absorption, ambient } = checkOptions('radiation', input, ['absorption', 'ambient']);
  if (body.layers.length > 1 || body.dimension > 0) {
    throw invalid('radiation is for one plane layer. Describe any other wall by source.');
  }
  return greyRadiation(
    checkNumber('radiation.absorption', absorption, { min: 0, unit: '1/m' }),
    checkNumber('radiation.ambient', ambient, { min: 0, unit: 'K' }),
    depth[1],
  );
}
