// The checked options of a stream, as a problem for the smoother.
import {
  checkMethod,
  checkNumber,
  checkOptionalNumber,
  checkOptions,
} from '../../../core/check.js';
import { clockOf } from '../../../core/clock.js';
import { describe } from '../../../core/describe.js';
import { invalid } from '../../../core/error.js';
import { checkSize } from '../../../core/limits.js';
import { checkBackBoundary, type Face, signalsOf } from '../../../models/boundary.js';
import { buildGrid } from '../../../models/grid.js';
import { type ChainModes, stepResponse } from '../../../models/modes.js';
import { gradedNodes } from '../../../models/nodes.js';
import { closedChain, sensorModes } from '../../../models/sensor-modes.js';
import { type Body, checkDepth, checkWall, diffusionTime } from '../../../models/wall.js';
import type { InputProblem, SmootherParameters } from '../../../regularize/input-smoother/index.js';
import { isLinear } from '../problem.js';
import { checkSmootherParameters, smoother } from '../smoother.js';
import type { SurfaceHeatFluxStreamOptions } from './types.js';

/** What a stream runs on. */
interface StreamSetup {
  problem: InputProblem;
  /** The outputs are the sensors, then the surface. */
  modes: ChainModes;
  given: Partial<SmootherParameters>;
  lagSamples: number;
  initialTemperature?: number;
  /** The temperature that the back face draws the wall to, if it draws at all. */
  resting?: number;
}

const OPTIONS = ['wall', 'sensors', 'step', 'lag', 'back', 'initialTemperature', 'method', 'noise'];

/** The modes hold for this many steps. Only an endless wall notices the limit. */
const HORIZON = 1e8;
const LONGEST_LAG = 10_000;
const FEWEST_LAG_STEPS = 20;
const NOISE = { above: 0, unit: 'K' };

export function setUpStream(options: SurfaceHeatFluxStreamOptions): StreamSetup {
  checkOptions('surfaceHeatFluxStream', options, OPTIONS);
  const body = checkWall(options.wall);
  const step = checkNumber('step', options.step, { above: 0, unit: 's' });
  const back = checkSteadyBack(options.back, body);
  const sensors = checkSensors(options, body, back);
  const given = checkSmootherParameters(checkMethod(options.method, { smoother }).parameters);
  const initialTemperature = checkOptionalNumber('initialTemperature', options.initialTemperature);

  const delay = Math.min(...sensors.map(({ depth }) => diffusionTime(body, depth)));
  const wait = Math.min(
    ...sensors.map(({ depth, timeConstant }) => diffusionTime(body, depth) + 2 * timeConstant),
  );
  const lag = checkOptionalNumber('lag', options.lag, { min: 0, unit: 's' });
  const lagSamples = Math.ceil((lag ?? Math.max(wait, FEWEST_LAG_STEPS * step)) / step - 1e-9);
  checkSize('lag / step', lagSamples, 'shorten lag, or push means of several samples', LONGEST_LAG);

  const resolution = {
    shortest: Math.max(step, delay / 100),
    longest: HORIZON * step,
    deepest: Math.max(...sensors.map(({ depth }) => depth)),
    fineness: 2,
  };
  const grid = buildGrid(body, gradedNodes(body, resolution));
  const coefficient = back.held ? Infinity : back.coefficient.at(0);
  const modes = sensorModes(grid, closedChain(grid, coefficient), sensors, resolution);
  const { noise } = sensors[0];
  const problem = {
    ...resolution,
    system: { ...modes, rows: modes.rows.slice(0, -1) },
    readings: {
      steps: Float64Array.of(0),
      values: new Float64Array(sensors.length),
      weights: Float64Array.from(sensors, (own) =>
        noise && own.noise ? (noise / own.noise) ** 2 : 1,
      ),
    },
    unknownModes: initialTemperature === undefined ? modes.uniform : undefined,
    noise,
    step,
    responseAfter: (time: number) => stepResponse(modes, sensors.length, time),
  };
  const resting = coefficient > 0 ? (back.held ?? back.ambient).at(0) : undefined;
  return {
    problem,
    modes,
    given,
    lagSamples: Math.max(lagSamples, 0),
    initialTemperature,
    resting,
  };
}

function checkSteadyBack(input: unknown, body: Body): Face {
  const varies = Object.values(input ?? {}).some((value) => typeof value === 'object');
  const back = varies ? undefined : checkBackBoundary(input, clockOf(Float64Array.of(0)), body);
  if (
    !back ||
    signalsOf(back).some(({ kind }) => kind !== 'constant') ||
    (!back.held && back.flux.at(0) !== 0)
  ) {
    throw invalid(
      'back must be insulated, or a convection or a temperature with constant values, in a stream. Use surfaceHeatFlux for any other.',
    );
  }
  if (isLinear({ body, back }) && body.layers.every(({ source }) => source === 0)) return back;
  throw invalid(
    'wall must have constant properties and no sources, and back no radiation, in a stream. Use surfaceHeatFlux on the log so far.',
  );
}

function checkSensors(
  { sensors, noise }: SurfaceHeatFluxStreamOptions,
  body: Body,
  back: Face,
): { depth: number; timeConstant: number; noise?: number }[] {
  if (!Array.isArray(sensors) || sensors.length === 0) {
    throw invalid(`sensors must be an array of at least one { depth }, not ${describe(sensors)}.`);
  }
  const commonNoise = checkOptionalNumber('noise', noise, NOISE);
  const checked = Array.from(sensors, (input, k) => {
    const name = `sensors[${k}]`;
    const sensor = checkOptions(name, input, ['depth', 'noise', 'timeConstant']);
    return {
      depth: checkDepth(`${name}.depth`, sensor.depth, body),
      noise: checkOptionalNumber(`${name}.noise`, sensor.noise, NOISE) ?? commonNoise,
      timeConstant: checkNumber(`${name}.timeConstant`, sensor.timeConstant ?? 0, {
        min: 0,
        unit: 's',
      }),
    };
  });
  if (new Set(checked.map((sensor) => sensor.noise === undefined)).size > 1) {
    throw invalid('sensors must all have a noise, or none. Give a common noise for the rest.');
  }
  if (!back.held || checked.some(({ depth }) => depth < body.thickness)) return checked;
  throw invalid('sensors lie on the back face, whose temperature is given. Add one inside.');
}
