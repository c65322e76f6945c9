import type { ExponentialSum } from '../../wasm/fractional.js';

const SLOWEST = 2 ** -8;

/** Spacing of the rates' logarithms. The trapezoid rule then errs by about 1e-12. */
const STEP = Math.LN2 / 2;

/** A term has died out once its rate times t reaches this. */
const EXTINCT = 30;

/** Shorter distances would overflow the rates. */
const SHORTEST = 1e-150;

/** The octaves, from the slowest up, whose rates stand in for all slower ones. */
const STAND_INS = 6;

/**
 * Exponentials whose sum is t^(order - 1) / Γ(order) for t in [shortest, 1] and an order in (0, 1).
 * They are the trapezoid rule, in log s, on sin(π order) / π ∫ s^-order exp(-s t) ds.
 */
export function powerAsExponentials(order: number, shortest: number): ExponentialSum {
  const fastest = EXTINCT / Math.max(shortest, SHORTEST);
  const octaves = Math.ceil(Math.log2(fastest / SLOWEST)) + 1;
  const exponent = 1 - order;
  const sine = Math.sin(Math.PI * Math.min(order, exponent));
  const first = (STEP * sine * SLOWEST ** exponent) / Math.PI;
  const weights = new Float64Array(2 * octaves).map((_, l) => first * 2 ** ((exponent * l) / 2));
  // The endless slower terms are smooth in s, so they are extrapolated from the stand-ins.
  for (let octave = 0; octave < STAND_INS; octave++) {
    lagrangePolynomial(octave).forEach((coefficient, power) => {
      const geometricSeries = 1 / Math.expm1(STEP * (exponent + power));
      weights[2 * octave] += first * coefficient * geometricSeries;
    });
  }
  return { slowest: SLOWEST, weights };
}

/** Coefficients of the polynomial that is 1 at 2^octave and 0 at the other stand-ins. */
function lagrangePolynomial(octave: number): number[] {
  let product = [1];
  for (let other = 0; other < STAND_INS; other++) {
    if (other === octave) continue;
    const root = 2 ** other;
    const raised = [0, ...product];
    product = [...product, 0].map((own, k) => (raised[k] - root * own) / (2 ** octave - root));
  }
  return product;
}
