import type { Rule, Spectrum } from '../../regularize/spectral/index.js';
import type { Decision } from './choice.js';
import { METHODS, type Settings } from './settings.js';
import type { IllPosedResult } from './types.js';

/** The Picard coefficients and the rule's curve, back in the user's units. */
export function describeCurves(
  { values, coefficients }: Spectrum,
  decision: Decision | undefined,
  method: Settings['method'],
  { unit, dataUnit }: { unit: number; dataUnit: number },
): Pick<IllPosedResult, 'curve' | 'picard'> {
  const picard = {
    singularValues: values.map((value) => unit * value),
    coefficients: coefficients.map((value) => dataUnit * Math.abs(value)),
  };
  if (!decision) return { picard };
  const scoreUnits: Record<Rule, number> = {
    gcv: dataUnit ** 2,
    likelihood: 1,
    discrepancy: dataUnit,
    'l-curve': 1,
    'quasi-optimality': dataUnit / unit,
  };
  const parameterName = method === 'conjugate-gradient' ? 'alpha' : METHODS[method].parameters[0];
  const parameterUnit = parameterName === 'alpha' ? unit * unit : 1;
  const { parameter, score } = decision.curve;
  const isDefined = (_: number, i: number): boolean => Number.isFinite(score[i]);
  const curve = {
    parameterName,
    parameter: parameter.filter(isDefined).map((value) => parameterUnit * value),
    score: score.filter(isDefined).map((value) => scoreUnits[decision.rule] * value),
    chosen: parameterUnit * decision.parameter,
  };
  return { picard, curve };
}
