// Kirchhoff's transform: heat flows down the integral of the conductivity over temperature, here
// called the potential, as it would down the temperature in a material of constant conductivity.
import { findInterval } from '../core/interpolate.js';
import { evaluateCurve } from '../wasm/curve.js';
import { productAt, type Table } from './property.js';
import { quadraticPieces } from './quadratic-pieces.js';
import { temperatureCurve } from './temperature-curve.js';
import type { Stratum } from './wall.js';

/** The capacity against the potential is not a polynomial, so it gets about this many pieces. */
const PIECES = 128;

/** The transform of one layer's tables against temperature. Its other factors stay in the grid. */
export class KirchhoffTransform {
  private readonly reference: number;
  private readonly conductivity: Float64Array;
  /** The rise, the potential and the conductivity at each entry of the conductivity's table. */
  private readonly knots: { rise: Float64Array; potential: Float64Array; value: Float64Array };
  /** Capacity over conductivity against the potential; none if both are constant. */
  private readonly slowness?: Float64Array;

  /** The potential is 0 at the temperature `reference`. */
  constructor({ conductivity, capacity }: Stratum, reference: number) {
    this.reference = reference;
    this.conductivity = temperatureCurve(conductivity.byTemperature, reference);
    const rise = this.risesOf(conductivity.byTemperature);
    const { values, integrals } = evaluateCurve(this.conductivity, rise);
    this.knots = { rise, potential: integrals, value: values };
    const tables = [...conductivity.byTemperature, ...capacity.byTemperature];
    if (tables.length === 0) return;
    const corners = evaluateCurve(this.conductivity, this.risesOf(tables)).integrals;
    const slownessAt = (potential: number): number => {
      const temperature = this.temperatureAt(potential);
      return (
        productAt(capacity.byTemperature, temperature) /
        productAt(conductivity.byTemperature, temperature)
      );
    };
    this.slowness = quadraticPieces(corners, slownessAt, Math.ceil(PIECES / corners.length), 0);
  }

  potential(temperature: Float64Array): Float64Array {
    const rise = temperature.map((value) => value - this.reference);
    return this.slowness ? evaluateCurve(this.conductivity, rise).integrals : rise;
  }

  temperature(potential: Float64Array): Float64Array {
    return potential.map((value) => this.temperatureAt(value));
  }

  /** The integral of the capacity over temperature. It may be the argument itself. */
  enthalpy(potential: Float64Array): Float64Array {
    return this.slowness ? evaluateCurve(this.slowness, potential).integrals : potential;
  }

  /** The enthalpy's rate of change, from the potential's. It may be that rate itself. */
  enthalpyRate(potential: Float64Array, rate: Float64Array): Float64Array {
    if (!this.slowness) return rate;
    return evaluateCurve(this.slowness, potential).values.map((value, i) => value * rate[i]);
  }

  private risesOf(tables: Table[]): Float64Array {
    const rises = tables.flatMap(({ x }) => [...x].map((value) => value - this.reference));
    return Float64Array.from(new Set([0, ...rises])).sort();
  }

  /** The conductivity is linear between knots, so this is the root of a quadratic. */
  private temperatureAt(at: number): number {
    const { rise, potential, value } = this.knots;
    const last = rise.length - 1;
    const i = at >= potential[last] ? last : findInterval(potential, at);
    const excess = at - potential[i];
    const isInside = excess > 0 && i < last;
    const slope = isInside ? (value[i + 1] - value[i]) / (rise[i + 1] - rise[i]) : 0;
    const reached = Math.sqrt(Math.max(value[i] ** 2 + 2 * slope * excess, 0));
    return this.reference + (rise[i] + (2 * excess) / (value[i] + reached));
  }
}
