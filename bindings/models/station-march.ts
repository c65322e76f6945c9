// Murio's (1993) march from a station, toward either face of the wall.
import { checkOptionalNumber } from '../core/check.js';
import { invalid, WellposedError } from '../core/error.js';
import { resampleCubic } from '../core/interpolate.js';
import { rmsDifference } from '../core/statistics.js';
import type { Diagnostics, ProgressCallback } from '../core/types.js';
import {
  checkMarchRadius,
  chooseMarchRadius,
  type MarchAnswer,
  marchWarnings,
  mollifyAndThin,
} from '../regularize/march-radius.js';
import type { Grid } from './grid.js';
import { type Histories, marchGrid, marchKirchhoff } from './kirchhoff-march.js';
import { marchMollified } from './mollified-march.js';
import { tableWarnings } from './range-warnings.js';
import type { Station } from './station.js';
import { partBehind, partInFront, turnedRound } from './wall-parts.js';
import { areaAt, dependsOnTemperature, diffusionTime } from './wall.js';

export const MARCHING = { parameters: ['radius', 'steps'] };

/** Reads `method.steps`. */
export function checkMarchSteps(value: unknown): number {
  return checkOptionalNumber('method.steps', value, { integer: true, min: 4, max: 200 }) ?? 50;
}

/** Refuses histories that have overflowed. */
export function checkMarched(histories: Float64Array[]): void {
  if (histories.every((values) => values.every(Number.isFinite))) return;
  throw new WellposedError(
    'no-solution',
    'The march diverged. Leave method.radius out, and check the units of the wall and of time.',
  );
}

/** A march from a station to another depth. Its depths and fluxes are those of the whole wall. */
export class StationMarch {
  /** The diffusion time of the span, in s. */
  readonly delay: number;
  /** The depths of the steps, from the station on. */
  readonly nodes: number[];
  private readonly station: Station;
  private readonly direction: 1 | -1;
  private readonly grid: Grid;

  constructor(station: Station, to: number, steps: number) {
    const { body, log } = station;
    if (areaAt(body, Math.max(to, log.depth)) === 0) {
      throw invalid(
        'A march can neither start nor end at the centre of a solid body. Keep it clear of the centre, or use another method.',
      );
    }
    this.station = station;
    this.direction = to > log.depth ? 1 : -1;
    const ahead =
      to > log.depth ? partBehind(body, log.depth) : turnedRound(partInFront(body, log.depth));
    const part = partInFront(ahead, Math.abs(to - log.depth));
    this.grid = marchGrid(part, steps);
    this.delay = diffusionTime(part, part.thickness);
    this.nodes = Array.from(this.grid.depth, (distance) => log.depth + this.direction * distance);
    this.nodes[this.nodes.length - 1] = to;
  }

  /** The histories at some depths within the span, and at some times on the clock. */
  carry(
    radius: number,
    depths: number[],
    at: Float64Array,
    data = this.station.record.histories,
  ): Histories[] {
    const { grid, direction } = this;
    const { clock, record, log } = this.station;
    const { body } = grid;
    const distances = depths.map((depth) => Math.min(Math.abs(depth - log.depth), body.thickness));
    // Tables and varying sources make new detail on the way, which each step must smooth again.
    const roughens =
      dependsOnTemperature(body) || body.layers.some(({ source }) => typeof source === 'function');
    const { elapsed, step, histories } = roughens
      ? { ...record, histories: data }
      : mollifyAndThin(record, data, radius, grid.depth.length);
    const front = { temperature: histories[0], flux: histories[1].map((q) => direction * q) };
    const setup = { grid, start: clock.origin + elapsed[0], step, form: 'midpoint' } as const;
    const marched = roughens
      ? marchMollified({ ...setup, ends: 'odd' }, radius, front, distances)
      : marchKirchhoff({ ...setup, smooth: (history) => history }, front, distances);
    return marched.map(({ temperature, flux }) => ({
      temperature: resampleCubic(elapsed, temperature, at),
      flux: resampleCubic(elapsed, flux, at).map((q) => direction * q),
    }));
  }

  /** The histories at the caller's times, with the radius that is given or else chosen. */
  solve(
    parameters: Record<string, unknown>,
    depths: number[],
    progress: ProgressCallback,
  ): { histories: Histories[]; radius: number; diagnostics: Diagnostics<'marching'> } {
    const { body, clock, record, log } = this.station;
    const given = checkMarchRadius(parameters.radius, record);
    const farFlux: MarchAnswer = (data, radius, at) =>
      this.carry(radius, this.nodes.slice(-1), at, data)[0].flux;
    const radius = given ?? chooseMarchRadius(record, this.delay, farFlux, progress);
    const [own, ...histories] = this.carry(radius, [log.depth, ...depths], clock.elapsed);
    const all = histories.flatMap(({ temperature, flux }) => [temperature, flux]);
    checkMarched(all);
    all.forEach(record.mask);
    const temperatures = histories.map(({ temperature }) => temperature);
    const diagnostics = {
      method: 'marching' as const,
      parameters: { radius, steps: checkMarchSteps(parameters.steps) },
      rule: given === undefined ? 'discrepancy' : 'given',
      noise: record.noise[0],
      residual: rmsDifference(record.mask(own.temperature), log.temperature),
      warnings: [
        ...marchWarnings(record, this.delay, radius, farFlux, 'the flux at the far end, in W/m²'),
        ...tableWarnings(body, depths, temperatures),
      ],
    };
    return { histories, radius, diagnostics };
  }
}
