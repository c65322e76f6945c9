/** A random diagonally dominant matrix, with the signs of a diffusion problem. */
export function dominantMatrix(n, random) {
  const lower = random.array(n, -1, -0.1).fill(0, 0, 1);
  const upper = random.array(n, -1, -0.1).fill(0, n - 1);
  const diagonal = lower.map((value, i) => random.uniform(0.05, 1) - value - upper[i]);
  return { lower, diagonal, upper };
}

export const diffusionSystem = (n, random) => ({
  mass: random.array(n, 0.5, 2),
  stiffness: dominantMatrix(n, random),
});

/** A modal system whose rates span five decades, with noise for readings on an uneven clock. */
export function modalProblem({ modes, sensors, times, missing = 0 }, random) {
  const system = {
    rates: random.array(modes, -3, 2).map((exponent) => 10 ** exponent),
    gains: random.array(modes),
    rows: Array.from({ length: sensors }, () => random.array(modes)),
  };
  const readings = {
    steps: random.array(times, 0.5, 1.5).fill(0, 0, 1),
    values: random.array(times * sensors),
    weights: random
      .array(times * sensors, 0.5, 2)
      .map((weight) => (random.uniform() < missing ? 0 : weight)),
  };
  return { system, readings };
}
