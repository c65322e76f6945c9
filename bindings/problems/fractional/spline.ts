// Smooth, then integrate: the noise is white in y, so that is where automatic rules hold.
import { stage } from '../../core/progress.js';
import { rmsDifference } from '../../core/statistics.js';
import { scaled } from '../../core/vectors.js';
import { fitSpline, type SplineFit } from '../../regularize/spline/index.js';
import { integrate, slopePieces } from './quadrature.js';
import type { Estimate, Task } from './task.js';

/** A start within this many standard errors of zero is one from rest. */
const SIGNIFICANT = 3;

/** So is one below this share of the data's size, however exact they are. */
const NEGLIGIBLE = 1e-7;

export interface SplineEstimate extends Estimate {
  /** As `start`, at the last node. */
  end: number[];
}

/** The fractional integral of a smoothing spline's next whole derivative. */
export function splineEstimate(task: Task, parameters: Record<string, unknown>): SplineEstimate {
  const { frame, order, noise, usesStart } = task;
  const { series, nodes, span, widths, unit } = frame;
  const whole = Math.ceil(order);
  const at = nodes.length === series.x.length && isSame(nodes, series.x) ? series.x : nodes;
  // Its warnings quote y and the noise, so the smoother works in the caller's unit.
  const problem = { x: series.x, y: scaled(series.y, unit), at, noise: noise && noise * unit };
  const onProgress = stage(task.progress, 0, 0.8);
  const fit = fitSpline({ ...problem, order: whole, parameters, onProgress });
  const refit = (lower: number): SplineFit =>
    fitSpline({ ...problem, order: lower, parameters: { ...fit.parameters } });

  const slopeFit = whole === 2 ? refit(1) : undefined;
  const values = scaled(fit.value, 1, unit);
  const below = slopeFit ? scaled(slopeFit.derivative, span, unit) : values;
  const top = scaled(fit.derivative, span ** whole, unit);
  const stateAt = (node: number): number[] => [values[node], below[node]].slice(0, whole);
  const start = stateAt(0);
  if (usesStart) {
    const errors = [refit(0).derivativeError[0], span * (slopeFit?.derivativeError[0] ?? 0)];
    start.forEach((value, k) => {
      if (Math.abs(value) <= Math.max((SIGNIFICANT * errors[k]) / unit, NEGLIGIBLE)) start[k] = 0;
    });
  }
  return {
    caputo: order === whole ? top : integrate(slopePieces(widths, below, top), whole - order),
    start,
    end: stateAt(nodes.length - 1),
    parameters: { ...fit.parameters },
    rule: fit.rule,
    noise: fit.noise / unit,
    residual: rmsDifference(scaled(fit.fitted, 1, unit), series.y),
    warnings: fit.warnings,
  };
}

function isSame(a: Float64Array, b: Float64Array): boolean {
  return a.every((value, i) => value === b[i]);
}
