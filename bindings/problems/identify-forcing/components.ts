// Each component of the state is smoothed by itself, with parameters of its own.
import { checkMethod, isRecord } from '../../core/check.js';
import { invalid, WellposedError } from '../../core/error.js';
import type { Diagnostics } from '../../core/types.js';
import { SPLINE_PARAMETERS } from '../../regularize/spline/index.js';
import {
  differentiate,
  type DifferentiateMethod,
  type DifferentiateOptions,
  type DifferentiateResult,
} from '../differentiate/index.js';

const METHODS = {
  spline: { parameters: SPLINE_PARAMETERS },
  mollification: { parameters: ['radius', 'rule', 'ends'] },
};

/** Reads `method`, in which `'key[i]'` overrides `key` for component i. */
export function readMethods(
  value: unknown,
  size: number,
): { name: keyof typeof METHODS; methods: DifferentiateMethod[] } {
  const shared: [string, unknown][] = [];
  const own = Array.from({ length: size }, (): [string, unknown][] => []);
  for (const [key, entry] of isRecord(value) ? Object.entries(value) : []) {
    const match = /^(?!name\[)(\w+)\[(\d+)\]$/.exec(key);
    if (!match) shared.push([key, entry]);
    else if (Number(match[2]) < size) own[Number(match[2])].push([match[1], entry]);
    else throw invalid(`method has "${key}", but the components are numbered 0 to ${size - 1}.`);
  }
  const checked = own.map((entries) =>
    checkMethod(isRecord(value) ? Object.fromEntries([...shared, ...entries]) : value, METHODS),
  );
  const { name } = checked[0];
  const smoother = name === 'spline' ? name : 'gaussian';
  return { name, methods: checked.map(({ parameters }) => ({ ...parameters, name: smoother })) };
}

/** The derivatives of orders 0 to `order`, all of the curve that suits the highest. */
export function smoothComponent(
  label: string,
  options: DifferentiateOptions & { order: number; method: DifferentiateMethod },
): DifferentiateResult[] {
  try {
    const highest = differentiate(options);
    const method = { ...highest.diagnostics.parameters, name: options.method.name };
    const lower = Array.from({ length: options.order }, (_, order) =>
      differentiate({ ...options, order, method, onProgress: undefined }),
    );
    return [...lower, highest];
  } catch (cause) {
    if (!(cause instanceof WellposedError)) throw cause;
    throw new WellposedError(cause.code, `${label}: ${cause.message}`, { cause });
  }
}

/** One account for all components. Noise and residual are those of the first. */
export function mergeDiagnostics<Name extends string>(
  method: Name,
  all: Diagnostics[],
): Diagnostics<Name> {
  if (all.length === 1) return { ...all[0], method };
  const entries = all.flatMap(({ parameters }, i) =>
    Object.entries(parameters).map(([key, value]) => [`${key}[${i}]`, value] as const),
  );
  return {
    ...all[0],
    method,
    rule: (all.find(({ rule }) => rule !== 'given') ?? all[0]).rule,
    parameters: Object.fromEntries(entries),
    warnings: all.flatMap(({ warnings }, i) =>
      warnings.map(({ code, message }) => ({ code, message: `state[${i}]: ${message}` })),
    ),
  };
}
