// Chorfi and Alem (2015), with the flux measured. Their schemes start from rest, so the record is
// led in from a steady state. Any smooth lead-in serves, since differences are local in time.
import { checkChoice, checkOptionalNumber } from '../../core/check.js';
import { invalid } from '../../core/error.js';
import { type Histories, marchGrid } from '../../models/kirchhoff-march.js';
import {
  continueByDifferences,
  DIFFERENCE_SCHEMES,
  returnToRest,
  signalBand,
} from '../../models/time-differences.js';
import { type Segment, segmentsOf } from '../../models/transmission-line.js';
import { areaAt, type Body, dependsOnTemperature } from '../../models/wall.js';
import { partInFront } from '../../models/wall-parts.js';
import { quasiOptimal } from '../../regularize/quasi-optimality.js';
import { frontRadii, type SidewaysSolver } from './method.js';

/** Only curved and graded layers need them: the cells of a uniform one merge again. */
const CELLS = 32;

/** At this many cycles per diffusion time, the wall damps a wave a millionfold. */
const HIGHEST_CYCLES = 64;

export const timeDifferences: SidewaysSolver = {
  parameters: ['scheme', 'cutoff'],
  prepare(problem, parameters, progress) {
    const { body, front, step, delay, duration } = problem;
    if (dependsOnTemperature(body) || body.layers.some(({ source }) => source !== 0)) {
      throw invalid(
        'method "time-differences" cannot serve a wall with a source, or with properties that depend on temperature. Use "mollification", which can.',
      );
    }
    const scheme = checkChoice('method.scheme', parameters.scheme, DIFFERENCE_SCHEMES);
    const given = checkOptionalNumber('method.cutoff', parameters.cutoff, { above: 0, unit: 'Hz' });
    const count = front.flux.length;
    const lead = Math.ceil(count / 2);
    const [temperatureRadius, fluxRadius] = frontRadii(problem);
    const fromRest = ({ temperature, flux }: Histories): Histories => ({
      temperature: bothWaysToRest(temperature, lead, temperatureRadius),
      flux: bothWaysToRest(flux, lead, fluxRadius),
    });
    const carry = (histories: Histories, depths: number[], cutoff: number): Histories[] => {
      const { temperature, flux } = fromRest(histories);
      const measured = { step, temperature, flow: flux.map((value) => -value) };
      const options = { scheme, form: 'spectral', cells: CELLS, cutoff } as const;
      return depths.map((depth) => {
        const line = lineTo(body, depth);
        const end = continueByDifferences(measured, line, options);
        const drop = resistanceOf(line) * histories.flux[0];
        const [steady, area] = [histories.temperature[0] - drop, areaAt(body, depth)];
        return {
          temperature: end.temperature.slice(lead, lead + count).map((rise) => steady + rise),
          flux: end.flow.slice(lead, lead + count).map((flow) => (histories.flux[0] - flow) / area),
        };
      });
    };

    const choose = (): number => {
      // The back's temperature if the wall were steady weighs both inputs as the answer does.
      const resistance = resistanceOf(lineTo(body, body.thickness));
      const { temperature, flux } = fromRest(front);
      const steady = temperature.map((value, i) => value - resistance * flux[i]);
      const band = Math.max(1 / duration, signalBand(steady, step));
      const least = 1 / Math.min(band, HIGHEST_CYCLES / delay);
      const answerAt = (period: number): Float64Array =>
        carry(front, [body.thickness], 1 / period)[0].temperature;
      return 1 / quasiOptimal(answerAt, { least, usual: least, most: duration }, progress);
    };
    const cutoff = given ?? choose();
    return {
      parameters: { scheme, cutoff },
      rule: given === undefined ? 'quasi-optimality' : 'given',
      carry: (histories, depths) => carry(histories, depths, cutoff),
    };
  },
};

/** The change from the first sample, led in from zero over `lead` samples and back out to it. */
function bothWaysToRest(values: Float64Array, lead: number, radius: number): Float64Array {
  const fitted = Math.max(5, Math.round(6 * radius));
  const reversed = values.map((value) => value - values[0]).reverse();
  const both = returnToRest(returnToRest(reversed, lead, fitted).reverse(), lead, fitted);
  const rested = new Float64Array(Math.ceil(1.1 * both.length) + 5);
  rested.set(both);
  return rested;
}

function resistanceOf(line: Segment[]): number {
  return line.reduce((sum, { resistance }) => sum + resistance, 0);
}

/** The wall from its front face to a depth. */
function lineTo(body: Body, depth: number): Segment[] {
  if (depth === 0) return [];
  const grid = marchGrid(partInFront(body, depth), CELLS);
  return segmentsOf(grid, 0, grid.depth.length - 1).reverse();
}
