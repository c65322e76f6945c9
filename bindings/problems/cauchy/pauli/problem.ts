import {
  checkChoice,
  checkNumber,
  checkOptionalNumber,
  checkSamples,
} from '../../../core/check.js';
import { type Complex, complex } from '../../../core/complex.js';
import { invalid } from '../../../core/error.js';
import { checkSize } from '../../../core/limits.js';
import { countDistinct } from '../../../core/series.js';
import type { ComplexArray } from '../../../wasm/hessenberg.js';
import { type PlaneSampler, readMeasured, readNoise, readParts, readPlane } from '../inputs.js';
import { mapParts, type Strip, turn } from './strip.js';

/** The samples that are present, by rising x, with the common phase taken out. */
export interface Edge {
  x: Float64Array;
  values: ComplexArray;
  /** The number of different positions between the walls. */
  informative: number;
  noise?: number;
}

export interface Problem {
  strip: Strip;
  flux: Edge;
  value?: Edge;
  source?: PlaneSampler[];
  /** The midpoints of the cells. */
  x: Float64Array;
  rows: number;
  isComplex: boolean;
}

const MOST_SAMPLES = 100_000;
const MOST_DEFAULT_CELLS = 4096;
const MOST_CELLS = 65_536;
const MOST_ROWS = 1025;
const MOST_NODES = 5_000_000;
/** Past this, the factor exp(b x / 2) spans more digits than a double holds. */
const MOST_DRIFT = 60;
/** A position within this share of the width from a wall lies on it. */
const ROUNDING = 1e-9;

export function readProblem(given: Record<string, unknown>): Problem {
  const strip = readStrip(given);
  const { width, depth } = strip;
  const x = checkSamples('x', given.x, { maxLength: MOST_SAMPLES });
  const outside = x.findIndex((point) => Math.abs(point / width - 0.5) > 0.5 + ROUNDING);
  if (outside >= 0) {
    throw invalid(
      `x[${outside}] = ${x[outside]} is not between 0 and width. Measure x from the first wall.`,
    );
  }
  const read = (name: string): Float64Array[] =>
    readMeasured(name, given[name], { alignedWith: ['x', x.length] });
  const flux = read('flux');
  const value = given.value === undefined ? undefined : read('value');
  const noise = readNoise(given.noise, ['flux', 'value']);
  const source =
    given.source === undefined || given.source === 0
      ? undefined
      : readParts('source', given.source, (name, part) =>
          readPlane(name, part, { left: 0, width, depth }),
        );

  const cells =
    checkOptionalNumber('cells', given.cells, { integer: true, min: 1 }) ??
    Math.min(x.length, MOST_DEFAULT_CELLS);
  const rows = checkOptionalNumber('rows', given.rows, { integer: true, min: 2 }) ?? 33;
  checkSize('cells', cells, 'use fewer', MOST_CELLS);
  checkSize('rows', rows, 'use fewer', MOST_ROWS);
  checkSize('cells × rows', cells * rows, 'use fewer', MOST_NODES);
  const hasComplexInput = [flux, value, source].some((parts) => parts?.length === 2);
  return {
    strip,
    flux: toEdge('flux', strip, x, flux, noise[0]),
    value: value && toEdge('value', strip, x, value, noise[1]),
    source,
    x: new Float64Array(cells).map((_, i) => (width * (i + 0.5)) / cells),
    rows,
    isComplex: hasComplexInput || (given.model ?? 'reduced') !== 'reduced',
  };
}

/** The coefficients of the equation that the options name. */
export function readStrip(given: Record<string, unknown>): Strip {
  const width = checkNumber('width', given.width, { above: 0, unit: 'm' });
  const depth = checkNumber('depth', given.depth, { above: 0, unit: 'm' });
  const a = checkSamples('vectorPotential', given.vectorPotential);
  if (a.length !== 2) throw invalid('vectorPotential must be two numbers, [a1, a2].');
  const potential = checkOptionalNumber('electricPotential', given.electricPotential) ?? 0;
  const model = checkChoice('model', given.model, ['reduced', 'full', 'physical']);
  const component =
    checkOptionalNumber('component', given.component, { integer: true, min: 1, max: 2 }) ?? 1;

  const spin = model === 'full' ? 3 - 2 * component : 0;
  const [bx, by] =
    model === 'reduced'
      ? reducedDrift(a, component)
      : [complex(spin * a[1], 2 * a[0]), complex(-spin * a[0], 2 * a[1])];
  if (!(Math.max(Math.abs(bx.re) * width, Math.abs(by.re) * depth) <= MOST_DRIFT)) {
    throw invalid(
      `vectorPotential makes the field vary by more than exp(${MOST_DRIFT / 2}) across the strip. ` +
        'Check that it is in 1/m, or use a smaller strip.',
    );
  }
  return { width, depth, bx, by, r: a[0] ** 2 + a[1] ** 2 + potential };
}

function reducedDrift([a1, a2]: Float64Array, component: number): Complex[] {
  const squared = a1 * a1 + a2 * a2;
  const divisor = component === 1 ? a2 : a1;
  if (squared > 0 && divisor === 0) {
    throw invalid(
      `The reduced model divides by vectorPotential[${2 - component}], which is 0. Use model "full".`,
    );
  }
  const drift = complex(squared && squared / divisor);
  return component === 1 ? [drift, complex(0)] : [complex(0), drift];
}

function toEdge(
  name: string,
  strip: Strip,
  positions: Float64Array,
  [real, imaginary = real.map(() => 0)]: Float64Array[],
  noise?: number,
): Edge {
  const order = Array.from(positions.keys())
    .filter((i) => !Number.isNaN(real[i]))
    .sort((i, j) => positions[i] - positions[j]);
  const pick = (values: Float64Array): Float64Array => Float64Array.from(order, (i) => values[i]);
  const x = pick(positions);
  const inside = x.filter((point) => Math.abs(point / strip.width - 0.5) < 0.5 - ROUNDING);
  const informative = countDistinct(inside);
  if (informative < 2) {
    throw invalid(`${name} is known at ${informative} x between the walls. Give at least 2.`);
  }
  return { x, values: turn(strip, x, mapParts({ real, imaginary }, pick), -1), informative, noise };
}
