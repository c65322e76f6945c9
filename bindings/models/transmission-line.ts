// A linear wall under a temperature that goes as exp(s t): a row of uniform segments, each with
// an exact transfer matrix (the thermal quadrupoles of Carslaw and Jaeger, 1959).
import {
  complex,
  type Complex,
  exponential,
  minus,
  over,
  plus,
  scaled,
  squaredModulus,
  squareRoot,
  times,
} from '../core/complex.js';
import type { Grid } from './grid.js';

/** A uniform stretch of wall, per area of the front face. A contact has no capacity. */
export interface Segment {
  resistance: number;
  capacity: number;
}

/** The amplitudes of temperature and heat flow at one place. */
export interface Wave {
  temperature: Complex;
  flow: Complex;
}

/** The cells between two nodes, from the deeper to the shallower. Cells of one kind merge. */
export function segmentsOf(grid: Grid, shallow: number, deep: number): Segment[] {
  const segments: Segment[] = [];
  for (let j = deep - 1; j >= shallow; j--) {
    const resistance = 1 / grid.conductance[j];
    const capacity = grid.frontCapacity[j] + grid.backCapacity[j];
    const last = segments[segments.length - 1];
    const mismatch = last ? (last.capacity * resistance) / (last.resistance * capacity) - 1 : NaN;
    if (Math.abs(mismatch) < 1e-9) {
      last.resistance += resistance;
      last.capacity += capacity;
    } else segments.push({ resistance, capacity });
  }
  return segments;
}

/** The wave at the end of a line, from that at its start. The flow runs from the end to the start. */
export function carry(line: Segment[], s: Complex, start: Wave): Wave {
  const { wave, exponent } = carryScaled(line, s, start);
  return amplified(wave, exponential(exponent));
}

/** Flow over temperature at the end of a line whose start leaks to zero. `Infinity` holds it there. */
export function admittance(line: Segment[], s: Complex, leak: number): Complex {
  const [temperature, flow] = leak === Infinity ? [0, 1] : [1, leak];
  const { wave } = carryScaled(line, s, { temperature: complex(temperature), flow: complex(flow) });
  return over(wave.flow, wave.temperature);
}

export function amplified({ temperature, flow }: Wave, factor: Complex): Wave {
  return { temperature: times(temperature, factor), flow: times(flow, factor) };
}

/** Keeps the growth exp(exponent) apart, since it overflows in a thick wall. */
function carryScaled(line: Segment[], s: Complex, start: Wave): { wave: Wave; exponent: Complex } {
  const one = complex(1);
  let { temperature, flow } = start;
  let exponent = complex(0);
  for (const { resistance, capacity } of line) {
    const z = squareRoot(scaled(s, resistance * capacity));
    const decay = exponential(scaled(z, -2));
    const cosh = scaled(plus(one, decay), 0.5);
    const sinhOverZ =
      squaredModulus(z) < 1e-11 ? minus(one, z) : over(minus(one, decay), scaled(z, 2));
    const drop = scaled(times(sinhOverZ, flow), resistance);
    const stored = scaled(times(times(sinhOverZ, s), temperature), capacity);
    temperature = plus(times(cosh, temperature), drop);
    flow = plus(times(cosh, flow), stored);
    exponent = plus(exponent, z);
  }
  return { wave: { temperature, flow }, exponent };
}
