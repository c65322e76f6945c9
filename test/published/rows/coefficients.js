import { bookError, fixedBookError, oneSidedError, tableMethod } from '../coefficient-cases.js';

const automatic = (example, what, published, limit) => ({
  source: 'Murio (1993)',
  case: `Example ${example}, ${what}, noise 0.005, default method: rms error`,
  published,
  limit,
  measure: () => bookError(example, {}),
});

const hyperbolic = (example, published, limit) => ({
  source: 'Mejía and Murio (1993)',
  case: `Example ${example}, noise 0.005, the paper's parameters: rms error of the diffusivity`,
  published,
  limit,
  measure: () => oneSidedError(example, 0.005, tableMethod(example, 0.005)),
  note: "The median of 15 draws against the paper's one.",
});

export default {
  title: 'Forcing terms and diffusivities',
  rows: [
    {
      ...automatic(1, 'a forcing term', 0.00097, 0.015),
      note: 'The book does not define its noise, which is uniform here. Its figure is not reproduced with its own radius either.',
    },
    automatic(3, 'a steady profile', 0.0269, 0.012),
    automatic(5, 'a steady profile with a trough', 0.0502, 0.08),
    {
      ...automatic(7, 'a transient field', 0.0445, 0.027),
      case: "Example 7, a transient field, noise 0.005, the book's radius: rms error",
      measure: () => fixedBookError(7),
      note: 'The field is smoothed along both axes, where the book smooths along one.',
    },
    hyperbolic(1, 0.054, 0.0992),
    hyperbolic(3, 0.029, 0.0656),
  ],
};
