// The finite-element method's parameters, with a default for each that is left out.
import { checkBoolean, checkChoice, checkOptionalNumber } from '../../core/check.js';
import { invalid } from '../../core/error.js';
import { checkSize } from '../../core/limits.js';
import { gridEnd } from '../../models/nodes.js';
import { stepCounts } from '../../models/plate/levels.js';
import { diffusionTime, diffusivityRange } from '../../models/wall.js';
import { informativeLogs, positionsOf, type Problem } from './problem.js';
import type { FiniteElementMethod } from './types.js';

type Open = 'alpha' | 'rank' | 'switchBelow';

export type Settings = Required<Omit<FiniteElementMethod, 'name' | Open>> &
  Pick<FiniteElementMethod, Open>;

export const PARAMETERS = [
  'unknown',
  'optimizer',
  'filter',
  'alpha',
  'rank',
  'rule',
  'lengthScale',
  'timeScale',
  'verticesAlong',
  'verticesInTime',
  'cellsAlong',
  'cellsThrough',
  'grading',
  'substeps',
  'timeOrder',
  'maxIterations',
  'switchBelow',
  'switchRatio',
  'eigenbasis',
];

const ITERATIONS = { 'gauss-newton': 30, newton: 30, bfgs: 300, 'bfgs-newton': 60 };

/** The work grows with the cube of the vertices, so the default stops here. */
const USUAL_VERTICES = 600;
const MOST_VERTICES = 3000;
const USUAL_ALONG = 20;

/** Numbers in the Jacobian, and in the history of the mesh. */
const MOST_STORED = 50_000_000;

export function checkSettings(problem: Problem, given: Record<string, unknown>): Settings {
  const { body, clock, width } = problem;
  const count = (name: string, min: number, max?: number): number | undefined =>
    checkOptionalNumber(`method.${name}`, given[name], { integer: true, min, max });
  const positive = (name: string, unit?: string): number | undefined =>
    checkOptionalNumber(`method.${name}`, given[name], { above: 0, unit });

  const logs = informativeLogs(problem);
  const nearest = Math.min(...logs.map(({ depth }) => depth));
  const positions = positionsOf(logs).length;
  const intervals = clock.steps.length - 1;
  // Detail much narrower than the depth, or much quicker than its diffusion time, never arrives.
  const seenAlong = Math.min(positions + 2, Math.round(width / nearest) + 4);
  const seenInTime = Math.min(intervals / 2, (10 * clock.duration) / diffusionTime(body, nearest));
  const verticesAlong = count('verticesAlong', 4) ?? clamp(seenAlong, 4, USUAL_ALONG);
  const verticesInTime =
    count('verticesInTime', 4) ??
    clamp(Math.round(seenInTime) + 3, 4, USUAL_VERTICES / verticesAlong);

  const knotStep = clock.duration / (verticesInTime - 3);
  const reach = Math.sqrt(diffusivityRange(body.layers[0])[0] * knotStep);
  const knotSpacing = width / (verticesAlong - 3);
  const skin = Math.max(nearest, Math.min(reach, knotSpacing / 2));
  const cellsThrough = count('cellsThrough', body.layers.length);
  const grading = positive('grading') ?? (cellsThrough ? 1 : 1 + meshEnd(problem) / skin);
  // With vertices to spare, a penalty in time would gather the flux at the sensors.
  const coverage = Math.min(1, positions / verticesAlong);
  const optimizers = Object.keys(ITERATIONS) as Settings['optimizer'][];
  const optimizer = checkChoice('method.optimizer', given.optimizer, optimizers);
  const filter = given.filter ?? (given.rank === undefined ? undefined : 'truncation');
  const settings: Settings = {
    unknown: checkChoice('method.unknown', given.unknown, ['flux', 'temperature']),
    optimizer,
    filter: checkChoice('method.filter', filter, ['tikhonov', 'truncation']),
    alpha: checkOptionalNumber('method.alpha', given.alpha, { min: 0 }),
    rank: count('rank', 0, verticesAlong * verticesInTime),
    rule: checkChoice('method.rule', given.rule, ['gcv', 'likelihood']),
    lengthScale: positive('lengthScale', 'm') ?? width,
    timeScale: positive('timeScale', 's') ?? clock.duration * coverage ** 2,
    verticesAlong,
    verticesInTime,
    cellsAlong: count('cellsAlong', 2) ?? Math.max(24, 4 * (verticesAlong - 3)),
    cellsThrough:
      cellsThrough ?? Math.round(6 * Math.abs(Math.log(grading))) + 4 + 2 * body.layers.length,
    grading,
    substeps: count('substeps', 1) ?? Math.ceil((4 * clock.medianStep) / knotStep - 0.01),
    timeOrder: (count('timeOrder', 1, 2) ?? 2) as 1 | 2,
    maxIterations: count('maxIterations', 1) ?? ITERATIONS[optimizer],
    switchBelow: positive('switchBelow'),
    switchRatio: positive('switchRatio') ?? 1e-4,
    eigenbasis: checkBoolean('method.eigenbasis', given.eigenbasis, false),
  };
  checkCombination(settings);
  checkWork(problem, settings);
  return settings;
}

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.floor(Math.min(value, most)));
}

/** The depth of the mesh. An endless wall is cut where no heat arrives in time. */
export function meshEnd({ body, clock, sensors }: Problem): number {
  const deepest = Math.max(0, ...sensors.map(({ depth }) => depth));
  const resolution = { shortest: clock.medianStep, longest: clock.duration, deepest, fineness: 1 };
  return gridEnd(body.layers[body.layers.length - 1], resolution);
}

function checkCombination({ filter, alpha, rank, optimizer }: Settings): void {
  if (filter === 'tikhonov' && rank !== undefined) {
    throw invalid('method.rank belongs to the filter "truncation". Give alpha instead.');
  }
  if (filter === 'truncation' && alpha !== undefined) {
    throw invalid('method.alpha belongs to the filter "tikhonov". Give either it or rank.');
  }
  if (filter === 'truncation' && optimizer !== 'gauss-newton') {
    throw invalid('Truncation takes Gauss-Newton steps. Leave method.optimizer out.');
  }
}

function checkWork({ body, clock, sensors, gauges }: Problem, settings: Settings): void {
  const vertices = settings.verticesAlong * settings.verticesInTime;
  const readings = (sensors.length + gauges.length) * clock.steps.length;
  const rows = settings.cellsThrough + body.layers.length;
  const nodes = (settings.cellsAlong + 1) * rows;
  const levels = stepCounts(clock, settings.substeps).reduce((sum, steps) => sum + steps);
  const cure = 'average or split the record, or lower';
  checkSize('verticesAlong x verticesInTime', vertices, 'split the record', MOST_VERTICES);
  checkSize('Readings x vertices', readings * vertices, `${cure} verticesInTime`, MOST_STORED);
  checkSize('Nodes x time steps', nodes * levels, `${cure} substeps or the cells`, MOST_STORED / 3);
  checkSize('Nodes x unknowns', nodes * (vertices + rows), 'use fewer cells', MOST_STORED / 3);
}
