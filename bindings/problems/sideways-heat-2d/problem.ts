import { checkNumber, checkSamples, isRecord, isSamples, obeys } from '../../core/check.js';
import { checkClock, type Clock } from '../../core/clock.js';
import { invalid } from '../../core/error.js';
import { typicalCells } from '../../core/even-grid.js';
import { type OwnedField, readField } from '../../core/field.js';
import { checkSize } from '../../core/limits.js';
import { checkNoisePair } from '../../core/noise-pair.js';
import { dropMissing, evenSamples } from '../../core/sampling.js';
import { extent } from '../../core/statistics.js';
import { type Factors, productAt } from '../../models/property.js';
import { type Body, checkDepth, checkWall, diffusionTime } from '../../models/wall.js';
import { estimateNoise } from '../../regularize/noise.js';
import type { CauchyData } from '../../wasm/march.js';
import { fillGaps, type Grid, measuredBox, regrid, thin } from './grid.js';
import type { SidewaysHeat2dOptions } from './types.js';

/** A layer of constant properties. */
export interface Slab {
  start: number;
  end: number;
  conductivity: number;
  capacity: number;
  contactResistance: number;
}

/** The checked input of `sidewaysHeat2d`. */
export interface PlaneProblem {
  slabs: Slab[];
  thickness: number;
  /** The wall's resistance, in m²K/W, and its diffusion time, in s. */
  resistance: number;
  delay: number;
  /** The caller's grid, and the temperature on it as it was given. */
  given: Grid;
  readings: Float64Array;
  origin: { position: number; time: number; temperature: number };
  /** Even in time, and complete. */
  grid: Grid;
  /** On `grid`: the temperature above its origin, and the flow, which is minus the flux. */
  front: CauchyData;
  isResampled: boolean;
  /** Given or estimated, and never below rounding. */
  noise: Record<keyof CauchyData, number>;
  /** Given or estimated. */
  statedNoise: number;
  depths?: number[];
}

export const OPTIONS = [
  'wall',
  'x',
  'time',
  'temperature',
  'flux',
  'depths',
  'method',
  'noise',
  'onProgress',
];
const FEWEST_POSITIONS = 4;
const FEWEST_TIMES = 8;
const MOST_POINTS = 10_000_000;

/** More columns than this hardly sharpen the estimate of the noise. */
const NOISE_COLUMNS = 48;

export function checkPlaneProblem(
  options: SidewaysHeat2dOptions,
  needsEvenPositions: boolean,
): PlaneProblem {
  const body = checkWall(options.wall);
  const slabs = checkSlabs(body);
  if (isSamples(options.x) && isSamples(options.time)) {
    checkPoints(options.x.length * options.time.length);
  }
  const face = checkClock('x', options.x, FEWEST_POSITIONS);
  const clock = checkClock('time', options.time, FEWEST_TIMES);
  const given = { positions: face.elapsed, times: clock.elapsed };
  const depths = checkDepths(options.depths, body, face.elapsed.length * clock.elapsed.length);
  const givenNoise = checkNoisePair(options.noise);
  const temperature = checkPlane('temperature', options.temperature, given);
  const flux = checkFlux(options.flux, face, clock);

  const { columns, rows } = measuredBox([temperature, flux]);
  if (columns[1] - columns[0] < FEWEST_POSITIONS || rows[1] - rows[0] < FEWEST_TIMES) {
    throw invalid(
      `temperature and flux have too few readings. Give both over at least ${FEWEST_POSITIONS} positions and ${FEWEST_TIMES} times.`,
    );
  }
  const grid = {
    positions: axisOf(face, columns, needsEvenPositions),
    times: axisOf(clock, rows, true),
  };
  checkPoints(grid.positions.length * grid.times.length);
  const onGrid = (field: OwnedField): Float64Array => regrid(fillGaps(field, given), given, grid);
  const [coldest, hottest] = extent(temperature.data);
  const level = (coldest + hottest) / 2;
  const hasGaps = temperature.data.includes(NaN) || flux.data.includes(NaN);
  const statedNoise = givenNoise.temperature ?? noiseOf(temperature, given);
  return {
    slabs,
    thickness: body.thickness,
    resistance: slabs.reduce(
      (sum, slab) => sum + (slab.end - slab.start) / slab.conductivity + slab.contactResistance,
      0,
    ),
    delay: diffusionTime(body, body.thickness),
    given,
    readings: temperature.data,
    origin: { position: face.origin, time: clock.origin, temperature: level },
    grid,
    front: {
      temperature: onGrid(temperature).map((value) => value - level),
      flow: onGrid(flux).map((value) => -value),
    },
    isResampled: hasGaps || !clock.isEven || (needsEvenPositions && !face.isEven),
    noise: {
      temperature: Math.max(statedNoise, roundingOf(temperature)),
      flow: Math.max(givenNoise.flux ?? noiseOf(flux, given), roundingOf(flux)),
    },
    statedNoise,
    depths,
  };
}

function checkPoints(count: number): void {
  checkSize('The length of x times that of time', count, 'split or thin the record', MOST_POINTS);
}

function checkSlabs(body: Body): Slab[] {
  if (body.dimension > 0)
    throw invalid('wall must be plane. Leave out wall.shape and wall.radius.');
  if (body.thickness === Infinity) {
    throw invalid(
      'wall is endless, so it has no back face. End its last layer at the depth of interest.',
    );
  }
  const isConstant = ({ byDepth, byTemperature }: Factors): boolean =>
    byTemperature.length === 0 && byDepth.every(({ value }) => value.every((v) => v === value[0]));
  return body.layers.map((layer, i) => {
    if (!isConstant(layer.conductivity) || !isConstant(layer.capacity) || layer.source !== 0) {
      throw invalid(
        `wall.layers[${i}] must have constant properties and no source. Give mean values, or use sidewaysHeat at each position.`,
      );
    }
    return {
      ...layer,
      conductivity: productAt(layer.conductivity.byDepth, 0),
      capacity: productAt(layer.capacity.byDepth, 0),
    };
  });
}

function checkPlane(name: string, input: unknown, { positions, times }: Grid): OwnedField {
  const field = readField(name, input);
  if (field.width === positions.length && field.height === times.length) return field;
  throw invalid(
    `${name} is ${field.width} wide and ${field.height} high, but x has ${positions.length} values and time has ${times.length}. Give a row for each time, with a column for each x.`,
  );
}

function checkFlux(input: unknown, face: Clock, clock: Clock): OwnedField {
  if (isRecord(input) || isSamples(input)) {
    return checkPlane('flux', input, { positions: face.elapsed, times: clock.elapsed });
  }
  const [width, height] = [face.elapsed.length, clock.elapsed.length];
  const data = new Float64Array(width * height);
  const rule = { unit: 'W/m²' };
  if (typeof input !== 'function') {
    return { data: data.fill(checkNumber('flux', input, rule)), width, height };
  }
  for (let i = 0; i < data.length; i++) {
    const position = face.origin + face.elapsed[i % width];
    const t = clock.origin + clock.elapsed[Math.floor(i / width)];
    const value: unknown = input(position, t);
    data[i] = obeys(value, rule) ? value : checkNumber(`flux(${position}, ${t})`, value, rule);
  }
  return { data, width, height };
}

/** The measured part of an axis, made even if it has to be. */
function axisOf(axis: Clock, [from, to]: number[], mustBeEven: boolean): Float64Array {
  const { elapsed } = axis;
  const spanned = to - from === elapsed.length ? elapsed : elapsed.subarray(from, to);
  if (axis.isEven || !mustBeEven) return spanned;
  const cells = typicalCells(spanned);
  return evenSamples(elapsed[from], (elapsed[to - 1] - elapsed[from]) / cells, cells + 1);
}

/** The root mean square of the noise in the sensors' histories. */
function noiseOf({ data, width }: OwnedField, { times }: Grid): number {
  const levels: number[] = [];
  for (let column = 0; column < width; column += Math.ceil(width / NOISE_COLUMNS)) {
    const { x, y } = dropMissing(times, thin(data, width, column));
    if (y.length > 4) levels.push(estimateNoise(y, x));
  }
  return Math.hypot(...levels) / Math.sqrt(Math.max(levels.length, 1));
}

function roundingOf({ data }: OwnedField): number {
  return 16 * Number.EPSILON * Math.max(...extent(data).map(Math.abs));
}

function checkDepths(input: unknown, body: Body, points: number): number[] | undefined {
  if (input === undefined) return undefined;
  const depths = checkSamples('depths', input);
  checkSize('2 x depths x positions x times', 2 * depths.length * points, 'ask for fewer depths');
  return Array.from(depths, (depth, d) => checkDepth(`depths[${d}]`, depth, body));
}
