import { brief } from '../core/describe.js';
import type { Diagnostics } from '../core/types.js';
import type { Result } from './drivers.js';

const MOST_LISTED = 6;

/** Lines that give a result's single numbers, and how the driver reached it. */
export function summarize(result: Result, unit = ''): string[] {
  const lines = Object.entries(result)
    .filter(([, value]) => typeof value !== 'object' && value !== undefined)
    .map(([name, value]) => `${name}: ${show(value)}`);
  const diagnostics = result.diagnostics as Diagnostics | undefined;
  if (!diagnostics) return lines;

  const { method, rule, parameters, noise, residual } = diagnostics;
  const settings = Object.entries(parameters).map(([name, value]) => ` ${name}=${show(value)}`);
  const measure = (value: number): string => `${brief(value)} ${unit}`.trim();
  return [
    ...lines,
    `method: ${method} (${rule})${settings.join('')}`,
    `noise: ${measure(noise)}, rms residual: ${measure(residual)}`,
  ];
}

function show(value: unknown): string {
  if (typeof value === 'number') return brief(value, 6);
  if (!Array.isArray(value)) return String(value);
  return value.length > MOST_LISTED ? `(${value.length} values)` : `[${value.map(show).join(',')}]`;
}
