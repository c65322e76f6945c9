/**
 * A derivative of three or more even samples, by repeated centred differences. Each is one-sided
 * at the ends, and exact for parabolas.
 */
export function centredDerivative(y: Float64Array, step: number, order = 1): Float64Array {
  if (order === 0) return y;
  const last = y.length - 1;
  const slopes = new Float64Array(y.length);
  for (let i = 1; i < last; i++) slopes[i] = (y[i + 1] - y[i - 1]) / (2 * step);
  slopes[0] = (2 * (y[1] - y[0])) / step - slopes[1];
  slopes[last] = (2 * (y[last] - y[last - 1])) / step - slopes[last - 1];
  return centredDerivative(slopes, step, order - 1);
}
