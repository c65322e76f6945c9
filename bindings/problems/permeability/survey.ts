// The checked data, with x scaled to [0, 1] and K to a typical value of 1.
import { checkNumber, checkOptions, checkSamples, isSamples } from '../../core/check.js';
import { brief } from '../../core/describe.js';
import { invalid, WellposedError } from '../../core/error.js';
import { interpolate } from '../../core/interpolate.js';
import { checkSize } from '../../core/limits.js';
import { extent } from '../../core/statistics.js';
import type { Diagnostics, Warning } from '../../core/types.js';
import { type Flow, readFlow } from './flow.js';

/** One measurement. `noise` is `NaN` until it is known. */
export interface Datum {
  x: number;
  value: number;
  noise: number;
}

export interface Survey {
  /** Where results are wanted. */
  x: Float64Array;
  /** Scaled so that the pressure gradient is -flux / K. */
  flow: Flow;
  referenceX: number;
  referencePressure: number;
  /** Pressures above the reference. */
  wells: Datum[];
  cores: Datum[];
  /** The caller's K for a scaled K of 1. */
  unit: number;
  /** Whether the noise of the wells was found from their scatter. */
  isNoiseEstimated?: boolean;
  warnings: Warning[];
}

/** A method's answer, in the units of the survey. */
export interface Estimate extends Pick<Diagnostics, 'parameters' | 'rule' | 'warnings'> {
  permeability: Float64Array;
  permeabilityError?: Float64Array;
  pressure: Float64Array;
  /** The model's value for each well, then for each core. */
  fitted: Float64Array;
}

const MOST_DATA = 5000;

/** A noise of 0 is taken as this share of the core, or of the range of the pressures. */
const EXACT = 1e-7;

/** A position may pass an end, or miss the reference, by this share of the length. */
const ROUNDING = 1e-9;

/** A share of the length beyond the outermost data that deserves a warning. */
const FAR = 0.15;

export function readSurvey(options: Record<string, unknown>, x: Float64Array): Survey {
  const warnings: Warning[] = [];
  const flow = readFlow(options, x, warnings);
  const pressures = readData('pressures', options.pressures, x, options.noise);
  const cores = readData('cores', options.cores, x);
  const [referenceX, referencePressure] = readReference(options.reference, x, pressures);
  const [lowest, highest] = extent([referencePressure, ...pressures.map((well) => well.value)]);
  const wells = pressures
    .filter((well) => Math.abs(well.x - referenceX) > ROUNDING)
    .map((well) => ({
      x: well.x,
      value: well.value - referencePressure,
      noise: well.noise === 0 ? EXACT * (highest - lowest || 1) : well.noise,
    }));
  if (wells.length + cores.length === 0) {
    throw invalid('There are no data. Give cores, or pressures away from the reference.');
  }
  const unit = typicalPermeability(flow, referenceX, wells, cores, warnings);
  warnings.push(...coverageWarnings(referenceX, wells, cores));
  const perUnit = (value: number): number => value / unit;
  return {
    x: x.map((position) => (position - x[0]) / (x[x.length - 1] - x[0])),
    flow: { x: flow.x, flux: flow.flux.map(perUnit), integral: flow.integral.map(perUnit) },
    referenceX,
    referencePressure,
    wells,
    cores: cores.map((core) => ({
      x: core.x,
      value: core.value / unit,
      noise: (core.noise === 0 ? EXACT * core.value : core.noise) / unit,
    })),
    unit,
    warnings,
  };
}

function readData(name: string, value: unknown, grid: Float64Array, fallback?: unknown): Datum[] {
  if (value === undefined) return [];
  const given = checkOptions(name, value, ['x', 'value', 'noise']);
  if (isSamples(given.x)) {
    checkSize(`The number of ${name}`, given.x.length, 'average neighbours', MOST_DATA);
  }
  const x = checkSamples(`${name}.x`, given.x);
  const alignedWith: [string, number] = [`${name}.x`, x.length];
  const sign = name === 'cores' ? { above: 0 } : {};
  const values = checkSamples(`${name}.value`, given.value, {
    ...sign,
    missing: true,
    alignedWith,
  });
  const noise = new Float64Array(x.length).fill(NaN);
  if (isSamples(given.noise)) {
    const deviations = Array.from(given.noise, (entry, i) => (Number.isNaN(values[i]) ? 1 : entry));
    noise.set(checkSamples(`${name}.noise`, deviations, { min: 0, alignedWith }));
  } else if (given.noise !== undefined) {
    noise.fill(checkNumber(`${name}.noise`, given.noise, { min: 0 }));
  } else if (fallback !== undefined) {
    noise.fill(checkNumber('noise', fallback, { min: 0 }));
  }
  return Array.from(x, (position, i) => ({
    x: scalePosition(`${name}.x[${i}]`, position, grid),
    value: values[i],
    noise: noise[i],
  })).filter((datum) => !Number.isNaN(datum.value));
}

function readReference(value: unknown, x: Float64Array, pressures: Datum[]): [number, number] {
  if (value === undefined) {
    if (pressures.length === 0) return [0, 0];
    throw invalid('pressures need a reference: { x, pressure }. Use the best measured well.');
  }
  const given = checkOptions('reference', value, ['x', 'pressure']);
  return [
    scalePosition('reference.x', checkNumber('reference.x', given.x), x),
    checkNumber('reference.pressure', given.pressure),
  ];
}

function scalePosition(name: string, position: number, x: Float64Array): number {
  const [first, last] = [x[0], x[x.length - 1]];
  const share = (position - first) / (last - first);
  if (share >= -ROUNDING && share <= 1 + ROUNDING) return Math.min(Math.max(share, 0), 1);
  throw invalid(`${name} is ${position}, outside the range of x, ${first} to ${last}. Widen x.`);
}

/** The geometric mean of the cores, or else a constant that gives pressures of the right size. */
function typicalPermeability(
  flow: Flow,
  referenceX: number,
  wells: Datum[],
  cores: Datum[],
  warnings: Warning[],
): number {
  const integralAt = (x: number): number => interpolate(flow.x, flow.integral, x);
  const [least, most] = extent(flow.flux);
  const negligible = ROUNDING * Math.max(most, -least);
  let [rises, measured, agreement] = [0, 0, 0];
  for (const well of wells) {
    const rise = integralAt(referenceX) - integralAt(well.x);
    rises += Math.abs(rise);
    measured += Math.abs(well.value);
    agreement += Math.sign(rise) * well.value;
  }
  const [from, to] = extent([referenceX, ...wells.map((well) => well.x)]);
  const isStill = flow.flux.every(
    (flux, i) => flow.x[i] < from || flow.x[i] > to || Math.abs(flux) <= negligible,
  );
  // Only a flux of one sign fixes the sign of every pressure difference.
  const isOneWay = least >= -negligible || most <= negligible;
  let problem: string | undefined;
  if (isStill) problem = 'Nothing flows between the wells. Check source and inflow';
  else if (measured === 0) problem = 'The pressures are all equal, though fluid flows. Check them';
  else if (agreement < 0 && (isOneWay || agreement < -0.99 * measured)) {
    problem = 'The pressures rise along the flow. Check the signs of source and inflow';
  }
  if (problem && wells.length > 0) {
    const message = `The pressures cannot determine the permeability. ${problem}.`;
    if (cores.length === 0) throw new WellposedError('no-solution', message);
    warnings.push({ code: 'pressures-uninformative', message });
  }
  if (cores.length === 0) return Math.max(rises, negligible) / measured;
  return Math.exp(cores.reduce((sum, core) => sum + Math.log(core.value), 0) / cores.length);
}

function coverageWarnings(referenceX: number, wells: Datum[], cores: Datum[]): Warning[] {
  const positions = [...wells, ...cores].map((datum) => datum.x);
  const [from, to] = extent(wells.length > 0 ? [referenceX, ...positions] : positions);
  if (Math.max(from, 1 - to) <= FAR) return [];
  const message =
    `The data cover only ${brief(100 * from)}% to ${brief(100 * to)}% of the range of x. ` +
    'Beyond that the permeability is a continuation, not a measurement.';
  return [{ code: 'extrapolated', message }];
}
