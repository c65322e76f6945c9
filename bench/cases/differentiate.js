import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { differentiate } from '../../build/lib/problems/differentiate/index.js';
import { fitSpline } from '../../build/lib/regularize/spline/index.js';
import * as score from '../../build/lib/wasm/spline-score.js';
import { plainSplineEngine } from '../baselines/spline.js';

const SCIPY = fileURLToPath(new URL('../baselines/smoothing_spline.py', import.meta.url));
const MOST_MEGABYTES = 500;

/** Three periods of a noisy sine, at steps of about 1. */
function record(length, spacing, random) {
  const jitter = spacing === 'even' ? 0 : 0.9;
  const x = new Float64Array(length).map((_, i) => i + jitter * random.uniform());
  const y = x.map((at) => Math.sin((6 * Math.PI * at) / length) + 0.1 * random.gaussian());
  return { x, y };
}

const twin = (spacing) => ({
  name: `smoothing spline with its search: 5000 ${spacing} samples`,
  target: 3,
  tolerance: 1e-5,
  prepare(random) {
    const problem = { ...record(5000, spacing, random), order: 1 };
    const engine = plainSplineEngine(score);
    return {
      ours: () => fitSpline(problem).derivative,
      baseline: () => fitSpline(problem, engine).derivative,
    };
  },
});

const scipy = (spacing) => ({
  name: `differentiate: 5000 ${spacing} samples, against SciPy's make_smoothing_spline`,
  group: 'peers',
  target: 20,
  skip: () =>
    spawnSync('python3', ['-c', 'from scipy.interpolate import make_smoothing_spline']).status !==
    0,
  prepare(random) {
    const { x, y } = record(5000, spacing, random);
    const input = JSON.stringify([[...x], [...y]]);
    return {
      ours: () => differentiate({ x, y }).derivative,
      baseline: () => JSON.parse(execFileSync('python3', [SCIPY], { input, encoding: 'utf8' })),
    };
  },
});

/** The first call also checks the peak memory of the process, which later ones fill with garbage. */
function longRecord(length, spacing, random) {
  let options;
  return () => {
    const isFirst = !options;
    differentiate((options ??= record(length, spacing, random)));
    const megabytes = (process.resourceUsage().maxRSS * 1024) / 1e6;
    if (isFirst && megabytes > MOST_MEGABYTES)
      throw new Error(`${length} samples took ${megabytes} MB`);
  };
}

const scaling = (spacing) => ({
  name: `differentiate: 1e6 ${spacing} samples in under ${MOST_MEGABYTES} MB, against 1e5`,
  group: 'costs',
  target: 1 / 13,
  prepare: (random) => ({
    ours: longRecord(1e6, spacing, random),
    baseline: longRecord(1e5, spacing, random),
  }),
});

export default [twin, scipy, scaling].flatMap((make) => [make('even'), make('uneven')]);
