import { get, set } from './lanes';
import { norm, scale } from './vectors';

/**
 * Finds Householder's I - weight v v' that maps x onto its first axis, and returns the weight.
 * x[0] becomes the image, and the rest of x becomes v, without its leading 1.
 */
export function makeReflector(length: i32, x: usize): f64 {
  const head = get(x, 0);
  const image = -copysign(norm(length, x), head);
  // The columns of a matrix of low rank shrink step by step, until their inverse would overflow.
  if (abs(image) < 1e-300) return 0;
  scale(length, x, 1 / (head - image), x);
  set(x, 0, image);
  return 1 - head / image;
}
