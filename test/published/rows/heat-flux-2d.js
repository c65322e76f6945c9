import { medianOfDraws } from '../../support/measures.js';
import { buriedRowErrors } from '../buried-row-cases.js';
import { linearPlate, nonlinearPlate } from '../dorai-tortorelli-cases.js';

const source = 'Dorai and Tortorelli (1997)';
const note = "The paper's profile survives only as a figure, so ours is another.";

const noisyError = (draws, { invert }, method) =>
  medianOfDraws(draws, (random) => invert(method, random).error);

export default {
  title: 'Heat flux along a surface',
  rows: [
    {
      source,
      case: 'Linear plate, one Newton step without a penalty: objective',
      published: 1.5e-6,
      limit: 1e-5,
      measure: () => linearPlate().invert({ optimizer: 'newton', eps: 0 }).objective,
      note,
    },
    {
      source,
      case: 'Linear plate, one Newton step with a penalty: relative error',
      published: null,
      limit: 0.035,
      measure: () => linearPlate().invert({ optimizer: 'newton', eps: 1e-6 }).error,
    },
    {
      source,
      case: 'Linear plate with noise, eigenbasis truncated by GCV: relative error',
      published: null,
      limit: 0.06,
      measure: () => noisyError(20, linearPlate(), { filter: 'truncation' }),
    },
    {
      source,
      case: 'Nonlinear plate, BFGS then Newton: relative error',
      published: null,
      limit: 1e-3,
      measure: () =>
        nonlinearPlate().invert({ optimizer: 'bfgs-newton', eps: 1e-6, switchBelow: 0.1 }).error,
    },
    {
      source,
      case: 'Nonlinear plate with noise, Gauss-Newton with GCV: relative error',
      published: null,
      limit: 0.07,
      measure: () => noisyError(10, nonlinearPlate(), { timeScale: 0.05 }),
    },
    {
      source: 'Exact series',
      case: 'A pulse over 16 buried sensors, by cosine modes: relative error of the flux',
      published: null,
      limit: 0.15,
      measure: () => medianOfDraws(11, (random) => buriedRowErrors(random).flux),
    },
  ],
};
