import { isSamples } from '../../../core/check.js';
import type { Samples } from '../../../core/types.js';
import type {
  IllPosedResult,
  ParameterCurve,
  PicardCoefficients,
} from '../../../problems/ill-posed/index.js';
import { type Abscissa, columnTitle, evenAxis, fitFigures, lineFigure } from '../figures.js';
import type { Figure, FigureSet, ReportLabels } from '../types.js';

type Single = IllPosedResult & { t?: Samples };
type Result = Single | { results: Single[] };
type Data = Samples | Samples[];

const MOST_SETS = 6;

/** The title of each rule's score, and whether it spans decades. */
const SCORES: Record<string, [label: string, isLogarithmic: boolean]> = {
  gcv: ['GCV function', true],
  likelihood: ['−2 log likelihood', false],
  discrepancy: ['Residual, rms', true],
  'l-curve': ['Curvature of the L-curve', false],
  'quasi-optimality': ['Change in the solution', true],
};

const logarithms = (values: Samples): Float64Array => Float64Array.from(values, Math.log10);

/** The solution and the fit; with `curves`, the rule's curve and the Picard plot too. */
export function illPosedFigures(
  input: { data: Data },
  result: Result,
  labels: ReportLabels,
): FigureSet {
  return { title: 'Regularized solution', ...allSets(input.data, undefined, result, labels) };
}

/** As `illPosedFigures`, over x and t. */
export function fredholmFigures(
  input: { x: Samples; y: Data },
  result: Result,
  labels: ReportLabels,
): FigureSet {
  const abscissa = { x: input.x, xLabel: columnTitle(labels.x, 'x') };
  return {
    title: 'Solution of the integral equation',
    ...allSets(input.y, abscissa, result, labels),
  };
}

function allSets(
  data: Data,
  abscissa: Abscissa | undefined,
  result: Result,
  labels: ReportLabels,
): Omit<FigureSet, 'title'> {
  const sets = (isSamples(data[0]) ? data : [data]) as Samples[];
  const overData = abscissa ?? { x: evenAxis(sets[0].length), xLabel: 'Row' };
  if (!('results' in result)) return { figures: oneSet(sets[0], overData, result, labels) };
  const shown = result.results.slice(0, MOST_SETS);
  return {
    figures: shown.flatMap((each, k) =>
      oneSet(sets[k], overData, each, labels).map((figure) => ({
        ...figure,
        title: `${figure.title}, set ${k}`,
      })),
    ),
    facts: [['Data sets shown', `${shown.length} of ${sets.length}`]],
  };
}

function oneSet(
  measured: Samples,
  overData: Abscissa,
  result: Single,
  labels: ReportLabels,
): Figure[] {
  const { t, solution, fitted, curve, picard, diagnostics } = result;
  const overSolution = t
    ? { x: t, xLabel: 't' }
    : { x: evenAxis(solution.length), xLabel: 'Index' };
  const { name = 'Data', unit } = labels.y?.[0] ?? {};
  return [
    lineFigure(overSolution, 'Solution', undefined, solution, result.solutionError),
    ...fitFigures(overData, name, unit, [{ label: name, measured, fitted }]),
    ...(curve ? [ruleFigure(curve, diagnostics.rule)] : []),
    ...(picard ? [picardFigure(picard, diagnostics.noise)] : []),
  ];
}

function ruleFigure(
  { parameterName, parameter, score, chosen }: ParameterCurve,
  rule: string,
): Figure {
  const [label, isLogarithmic] = SCORES[rule];
  const values = isLogarithmic ? logarithms(score) : score;
  const distances = Array.from(parameter, (value) => Math.abs(value - chosen));
  const nearest = distances.indexOf(Math.min(...distances));
  const isRank = parameterName === 'rank';
  return {
    title: 'Choice of the parameter',
    x: isRank ? parameter : logarithms(parameter),
    xLabel: isRank ? 'Rank' : `log₁₀ ${parameterName}`,
    yLabel: isLogarithmic ? `${label}, log₁₀` : label,
    series: [
      { label, style: 'line', values },
      {
        label: 'Chosen',
        style: 'points',
        values: values.map((value, i) => (i === nearest ? value : NaN)),
      },
    ],
  };
}

function picardFigure(picard: PicardCoefficients, noise: number): Figure {
  const [values, coefficients] = [picard.singularValues, picard.coefficients].map(logarithms);
  return {
    title: 'Picard plot',
    x: evenAxis(values.length),
    xLabel: 'Component',
    yLabel: 'log₁₀',
    series: [
      { label: 'Singular value', style: 'line', values },
      { label: 'Coefficient of the data', style: 'points', values: coefficients },
      {
        label: 'Their ratio',
        style: 'points',
        values: coefficients.map((value, i) => value - values[i]),
      },
      { label: 'Noise', style: 'line', values: values.map(() => Math.log10(noise)) },
    ],
  };
}
