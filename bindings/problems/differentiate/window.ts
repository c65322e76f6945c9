import type { ProgressCallback } from '../../core/types.js';
import { scanMinimum } from '../../solvers/search.js';

/** The whole number on [low, high] with the least score, or `high` if no score is finite. */
export function bestWindow(
  score: (window: number) => number,
  low: number,
  high: number,
  onProgress: ProgressCallback,
): { window: number; score: number } {
  if (low >= high) return { window: high, score: score(high) };
  const scores = new Map<number, number>();
  const scoreAt = (logWindow: number): number => {
    const window = Math.round(Math.exp(logWindow));
    if (!scores.has(window)) scores.set(window, score(window));
    onProgress((0.9 * Math.log(window / low)) / Math.log(high / low));
    return scores.get(window) as number;
  };
  const step = Math.max(0.25, Math.log(high / low) / 16);
  const best = scanMinimum(scoreAt, Math.log(low), Math.log(high), { step, tolerance: 0.04 });
  return { window: best.value < Infinity ? Math.round(Math.exp(best.x)) : high, score: best.value };
}
