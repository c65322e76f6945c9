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
