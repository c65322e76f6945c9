// Legendre polynomials on [0, 1]. Monomials span the same spaces, but lose all digits by degree 12.

/** The first `count` polynomials at x. */
export function legendreValues(x: number, count: number): Float64Array {
  const z = 2 * x - 1;
  const values = new Float64Array(count);
  for (let k = 0; k < count; k++) {
    values[k] = k < 2 ? z ** k : ((2 * k - 1) * z * values[k - 1] - (k - 1) * values[k - 2]) / k;
  }
  return values;
}

/** Their derivatives at x. */
export function legendreSlopes(x: number, count: number): Float64Array {
  const values = legendreValues(x, count);
  const slopes = new Float64Array(count);
  for (let k = 1; k < count; k++) {
    slopes[k] = (k > 1 ? slopes[k - 2] : 0) + 2 * (2 * k - 1) * values[k - 1];
  }
  return slopes;
}

/** Their integrals from 0 to x. */
export function legendreIntegrals(x: number, count: number): Float64Array {
  const values = legendreValues(x, count + 1);
  return values
    .subarray(1)
    .map((next, k) => (k === 0 ? x : (next - values[k - 1]) / (2 * (2 * k + 1))));
}

/** Gauss's rule, exact below degree 2 `count`. */
export function gaussPoints(count: number): { x: number; weight: number }[] {
  return Array.from({ length: count }, (_, i) => {
    let x = (1 - Math.cos((Math.PI * (i + 0.75)) / (count + 0.5))) / 2;
    const slope = (): number => legendreSlopes(x, count + 1)[count];
    for (let step = 0; step < 6; step++) x -= legendreValues(x, count + 1)[count] / slope();
    return { x, weight: 1 / (x * (1 - x) * slope() ** 2) };
  });
}
