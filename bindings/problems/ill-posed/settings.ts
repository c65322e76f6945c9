import {
  checkBoolean,
  checkChoice,
  checkMethod,
  checkNumber,
  checkOptionalNumber,
  checkProgress,
  checkSamples,
  isSamples,
} from '../../core/check.js';
import { invalid } from '../../core/error.js';
import { countPresent } from '../../core/sampling.js';
import type { ProgressCallback } from '../../core/types.js';
import { dot } from '../../core/vectors.js';
import { type Filter, type Rule, RULES } from '../../regularize/spectral/index.js';

/** Each method's one parameter, and the filter on which its rule works. */
export const METHODS = {
  tikhonov: { filter: 'tikhonov', parameters: ['alpha', 'order', 'rule'] },
  'truncated-svd': { filter: 'truncation', parameters: ['rank', 'order', 'rule'] },
  landweber: { filter: 'landweber', parameters: ['iterations', 'order', 'rule'] },
  'conjugate-gradient': { filter: 'tikhonov', parameters: ['iterations', 'order', 'rule'] },
} as const satisfies Record<string, { filter: Filter; parameters: readonly string[] }>;

export const SHARED_OPTIONS = ['method', 'noise', 'prior', 'nonNegative', 'curves', 'onProgress'];

/** The checked options, apart from the model and the prior. */
export interface Settings {
  method: keyof typeof METHODS;
  /** Alpha, rank or iterations, if given. */
  parameter?: number;
  order: number;
  rule?: Rule;
  dataSets: Float64Array[];
  /** Whether the data came as an array of sets. */
  several: boolean;
  /** The standard deviation of a datum of weight 1, if given. */
  noise?: number;
  weights: Float64Array;
  nonNegative: boolean;
  curves: boolean;
  progress: ProgressCallback;
}

/** Reads the shared options, and the data under the name `key`. */
export function checkSettings(given: Record<string, unknown>, key: string): Settings {
  const { name: method, parameters } = checkMethod(given.method, METHODS);
  const [own] = METHODS[method].parameters;
  const range = own === 'alpha' ? { above: 0 } : { integer: true, min: 0 };
  const parameter = checkOptionalNumber(`method.${own}`, parameters[own], range);
  const order =
    checkOptionalNumber('method.order', parameters.order, { integer: true, min: 0, max: 2 }) ?? 0;
  const rule =
    parameters.rule === undefined ? undefined : checkChoice('method.rule', parameters.rule, RULES);
  if (rule && parameter !== undefined) {
    throw invalid(`method.rule chooses method.${own}, which is given too. Leave one out.`);
  }
  const data = given[key];
  const several = isSamples(data) && isSamples(data[0]);
  const dataSets = several
    ? Array.from(data, (set, k) =>
        checkData(`${key}[${k}]`, set, order, [`${key}[0]`, (data[0] as unknown[]).length]),
      )
    : [checkData(key, data, order)];
  return {
    method,
    parameter,
    order,
    rule,
    dataSets,
    several,
    ...checkNoise(given.noise, key, dataSets[0].length),
    nonNegative: checkBoolean('nonNegative', given.nonNegative, false),
    curves: checkBoolean('curves', given.curves, false),
    progress: checkProgress(given.onProgress),
  };
}

function checkData(
  name: string,
  value: unknown,
  order: number,
  alignedWith?: [string, number],
): Float64Array {
  const data = checkSamples(name, value, { missing: true, alignedWith });
  const present = countPresent(data);
  if (present > order) return data;
  throw invalid(`${name} has too few measured values (${present}). Give at least ${order + 1}.`);
}

function checkNoise(
  value: unknown,
  key: string,
  count: number,
): Pick<Settings, 'noise' | 'weights'> {
  if (!isSamples(value)) {
    const noise = value === undefined ? undefined : checkNumber('noise', value, { min: 0 });
    return { noise, weights: new Float64Array(count).fill(1) };
  }
  const each = checkSamples('noise', value, { above: 0, alignedWith: [key, count] });
  const noise = Math.sqrt(dot(each, each) / count);
  return { noise, weights: each.map((deviation) => noise / deviation) };
}

/** Reads `prior`, and requires more unknowns than the order of their differences. */
export function checkPrior(value: unknown, columns: number, order: number): Float64Array {
  if (columns <= order) {
    throw invalid(`method.order ${order} needs more than ${columns} unknowns. Lower it.`);
  }
  if (isSamples(value))
    return checkSamples('prior', value, { alignedWith: ['the solution', columns] });
  return new Float64Array(columns).fill(checkOptionalNumber('prior', value) ?? 0);
}
