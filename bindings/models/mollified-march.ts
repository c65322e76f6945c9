// The Kirchhoff march with Gaussians of given radii: the usual way to call it.
import { resampleCubic } from '../core/interpolate.js';
import { evenSamples } from '../core/sampling.js';
import { type HistoryEnds, historySmoother } from '../regularize/history-smoother.js';
import { type Histories, type KirchhoffMarch, marchKirchhoff } from './kirchhoff-march.js';

/** A smoothed history needs no more samples in a radius than this. */
const SAMPLES_PER_RADIUS = 8;

/** Thinning leaves at least this many intervals. */
const FEWEST_INTERVALS = 200;

/** All of a march but its smoothing. */
export type MarchSetup = Omit<KirchhoffMarch, 'smooth'> & { ends: HistoryEnds };

/** Marches with radii in s. Samples much denser than the radii are thinned once they are smooth. */
export function marchMollified(
  setup: MarchSetup,
  radius: number | number[],
  front: Histories,
  depths: number[],
): Histories[] {
  const radii = [radius].flat();
  const smoothing = (step: number): KirchhoffMarch['smooth'] => {
    const smoothers = radii.map((value) => historySmoother(value / step, setup.ends));
    return (history, stage) => smoothers[radii.length > 1 ? stage : 0](history);
  };
  const smooth = smoothing(setup.step);
  const intervals = front.flux.length - 1;
  const needed = (SAMPLES_PER_RADIUS * intervals * setup.step) / Math.min(...radii);
  const kept = Math.max(FEWEST_INTERVALS, Math.ceil(needed - 1e-6));
  if (2 * kept > intervals) return marchKirchhoff({ ...setup, smooth }, front, depths);

  const dense = evenSamples(0, 1, intervals + 1);
  const sparse = evenSamples(0, intervals / kept, kept + 1);
  const step = (setup.step * intervals) / kept;
  const smoothSparse = smoothing(step);
  const thinned = marchKirchhoff(
    {
      ...setup,
      step,
      smooth: (history, stage) => (stage < 2 ? history : smoothSparse(history, stage)),
    },
    {
      temperature: resampleCubic(dense, smooth(front.temperature, 0), sparse),
      flux: resampleCubic(dense, smooth(front.flux, 1), sparse),
    },
    depths,
  );
  return thinned.map(({ temperature, flux }) => ({
    temperature: resampleCubic(sparse, temperature, dense),
    flux: resampleCubic(sparse, flux, dense),
  }));
}
