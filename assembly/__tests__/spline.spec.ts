import { splineAdvance, splineRows, splineStart, splineTotals } from '../spline';
import { splineJoin } from '../spline-join';
import { at, get } from '../support/lanes';
import { expectValues, put, zeros } from './arrays';

const ONES: f64[] = [1, 1, 1, 1];

function rowsOf(t: f64[], y: f64[]): usize {
  const rows = zeros(6 * t.length);
  splineRows(t.length, put(t), put(y), put(ONES), 0, rows);
  return rows;
}

/** f, its variance, a derivative and its variance, at four points. */
function smoothFour(p: i32, order: i32, roughness: f64, t: f64[], y: f64[]): usize {
  const rows = rowsOf(t, y);
  const filter = zeros(50);
  const before = zeros(80);
  const after = zeros(80);
  const out = zeros(16);
  splineStart(filter, roughness, roughness, t[0], t[3]);
  splineAdvance(p, filter, rows, 0, 2, 3, before, 0);
  splineAdvance(p, filter, rows, 2, 4, 3, 0, after);
  splineJoin(p, order, 2, 2, 3, before, after, out);
  return out;
}

describe('spline', () => {
  it('is the least-squares line when it has no roughness', () => {
    const out = smoothFour(2, 1, 0, [0, 1, 2, 3], [0, 2, 1, 3]);
    expectValues(out, [0.3, 1.1, 1.9, 2.7, 0.7, 0.3, 0.3, 0.7]);
    expectValues(at(out, 8), [0.8, 0.8, 0.8, 0.8, 0.2, 0.2, 0.2, 0.2]);
  });

  it('keeps a cubic whole at p = 4', () => {
    const out = smoothFour(4, 2, 1, [-1, 0, 0.5, 2], [-1, 0, 0.125, 8]);
    expectValues(at(out, 8), [-6, 0, 3, 12]);
  });

  it('scores a roughness in each lane', () => {
    // The second difference has variance 6 from the noise, and 2/3 for each unit of roughness.
    const filter = zeros(50);
    const totals = zeros(4);
    splineStart(filter, 0, 3, 0, 0);
    splineAdvance(2, filter, rowsOf([0, 1, 2], [0, 1, 0]), 0, 3, -1, 0, 0);
    splineTotals(2, filter, totals);
    expectValues(totals, [4.0 / 6, 4.0 / 8, Math.log(6), Math.log(8)]);
  });

  it('links correlated readings, but not across a long gap', () => {
    const rows = zeros(18);
    expect(splineRows(3, put([0, 1, 50]), put([1, 2, 3]), put(ONES), 0.6, rows)).toBe(1);
    expectValues(at(rows, 6), [1, 0.5, 0.75, -0.375, 0.125, 1.75]);
    expect(get(rows, 17)).toBe(3);
  });
});
