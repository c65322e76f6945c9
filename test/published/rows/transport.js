import {
  boundaryLayer,
  driftingMode,
  exponentialDiffusivity,
  fisherWave,
  forcedCosine,
  modeOnTriangles,
  sineDecay,
} from '../transport-cases.js';

const row = (description, limit, measure) => ({
  source: 'Carr (2024)',
  case: description,
  published: null,
  limit,
  measure,
});

export default {
  title: 'Transport',
  rows: [
    row('Decaying sine, 101 nodes, 100 steps: largest error', 2.863e-5, () => sineDecay(101, 100)),
    row('Robin and gradient ends, 81 uneven nodes: largest error', 1.914e-4, () =>
      forcedCosine(81, 80),
    ),
    row('Steady layer at Péclet 5, fitted faces: error at x = 0.9', 1e-6, () =>
      Math.abs(boundaryLayer('fitted').u[9] - Math.expm1(45) / Math.expm1(50)),
    ),
    row("Fisher's wave, 201 nodes, 40 steps: largest error", 4.396e-5, () => fisherWave(201, 40)),
    row('D = exp u, 41 nodes, 40 steps: largest error', 3.161e-6, () =>
      exponentialDiffusivity(41, 40),
    ),
    row('ADI on 41 × 41 nodes, 40 steps: largest error', 4e-4, () => driftingMode('adi')),
    row('3200 triangles, 40 steps: largest error', 1.2e-3, modeOnTriangles),
  ],
};
