import { chainResponse } from '../chain';
import { channelsFilter } from '../channels';
import { openEstimate, reviseEstimates } from '../fixed-lag';
import { Chain } from '../support/chain';
import { expectValues, put, zeros } from './arrays';

// A state of the input and its slope alone, over a unit step.
const WALK: f64[] = [0, 0, 1, 0, 1, 1];

describe('a varying chain', () => {
  it('takes a Crank-Nicolson step under a load', () => {
    // x' = -2 x over a step of 1: the implicit half step halves x.
    const chain = changetype<Chain>(zeros(3));
    chain.operations = 1;
    chain.recordLength = 4;
    chain.pairs = zeros(1);
    chain.records = put([0.5, 1, 0.5, 0]);
    chain.scratch = zeros(4);
    const rises = put([4, 0]);
    chainResponse(2, changetype<usize>(chain), 1, put([3, 7]), rises);
    expectValues(rises, [2, 7]);
  });
});

describe('channels', () => {
  it('filters each lane with the shared gain', () => {
    const series = put([2, -4]);
    const levels = zeros(2);
    channelsFilter(
      2,
      1,
      1,
      put(WALK),
      put([1, 0]),
      put([1, 0]),
      put([0.5]),
      series,
      levels,
      zeros(4),
    );
    expectValues(series, [1, -2]);
    expectValues(levels, [1, -2]);
  });
});

describe('fixed-lag smoothing', () => {
  it('revises an estimate by its covariance with a later reading', () => {
    const estimate = zeros(4);
    const row = put([1, 0]);
    openEstimate(2, put([2, 0, 0, 0]), put([5, 0]), row, estimate);
    reviseEstimates(2, 1, 1, 1, put(WALK), row, put([1.5, 0]), put([0.5]), put([3]), estimate);
    expectValues(estimate, [0.5, 0, 8, 1]);
  });
});
