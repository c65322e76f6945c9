import { checkChoice, checkMethod, checkOptionalNumber, isRecord } from '../../core/check.js';
import { invalid } from '../../core/error.js';

const METHODS = {
  tikhonov: { parameters: ['alpha', 'modes', 'discrepancy'] },
  landweber: { parameters: ['iterations', 'modes', 'discrepancy'] },
  'conjugate-gradient': { parameters: ['iterations', 'modes', 'discrepancy'] },
  cutoff: { parameters: ['modes', 'discrepancy', 'fit'] },
};

/** A checked `method`. */
export interface Method {
  name: keyof typeof METHODS;
  /** The name of its one regularization parameter, and the value if it is given. */
  key: string;
  value?: number;
  /** How many of the slowest modes are searched. */
  modes?: number;
  discrepancy?: number;
  isPerSlab: boolean;
}

export function readMethod(input: unknown, fallback: Method['name']): Method {
  const named = isRecord(input) ? { ...input, name: input.name ?? fallback } : (input ?? fallback);
  const { name, parameters } = checkMethod(named, METHODS);
  const [key] = METHODS[name].parameters;
  const rule = key === 'alpha' ? { above: 0 } : { min: 0, integer: true };
  const value = checkOptionalNumber(`method.${key}`, parameters[key], rule);
  const discrepancy = checkOptionalNumber('method.discrepancy', parameters.discrepancy, {
    above: 0,
  });
  if (value !== undefined && discrepancy !== undefined) {
    throw invalid(`Give method.${key} or method.discrepancy, not both.`);
  }
  const modes = checkOptionalNumber('method.modes', parameters.modes, { min: 0, integer: true });
  const fit = checkChoice('method.fit', parameters.fit, ['least-squares', 'per-slab']);
  return { name, key, value, modes, discrepancy, isPerSlab: fit === 'per-slab' };
}
