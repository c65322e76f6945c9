import { checkNumber, checkSamples, isSamples, type NumberRule } from '../../core/check.js';
import { invalid } from '../../core/error.js';
import { type OwnedField, rowsOf, transposeField } from '../../core/field.js';
import { stage } from '../../core/progress.js';
import { median, rms } from '../../core/statistics.js';
import type { ProgressCallback, Warning } from '../../core/types.js';
import type { SmootherParameters } from '../../regularize/input-smoother/index.js';
import { multiply } from '../../wasm/multiply.js';
import { transformField } from '../../wasm/transforms.js';
import { type SmootherMethod, surfaceHeatFlux } from '../surface-heat-flux/index.js';
import type { Problem, Solver } from './problem.js';
import { evenRow, type Layout, obstacleToModes } from './row.js';
import { zigzagWarnings } from './warnings.js';
import { type WaveFit, type WaveNoise, Waves } from './wave.js';
import { rangeOf } from './weights.js';

/** A mode is kept if its fit explains this many variances of the noise. */
const SIGNIFICANT = 25;

/** No model is closer than this share of the readings' range. */
const MODEL_ERROR = 1e-6;

export const cosineModes: Solver = {
  parameters: ['order', 'lambda', 'correlationTime'],
  solve(problem, parameters, progress) {
    const obstacle = obstacleToModes(problem);
    if (obstacle) throw invalid(`"cosine-modes" cannot run: ${obstacle}. Use "finite-elements".`);
    const { sensors, width, x } = problem;
    const count = sensors.length;
    const givenFor = checkParameters(parameters, count);
    const { layout, field, warnings } = evenRow(problem);
    const amplitudes = rowsOf(transposeField(transformField(field, { x: layout.basis })));
    const noise = noiseOfRow(problem);
    const share = (k: number): ProgressCallback => stage(progress, k / count, (k + 1) / count);

    const uniform = fitUniform(
      problem,
      amplitudes[0],
      sizeOf(layout, 0),
      noise,
      givenFor(0),
      share(0),
    );
    const waves = new Waves(problem);
    const candidates = amplitudes.map((amplitude, k) => {
      if (k === 0) return uniform;
      const given = givenFor(k);
      if (given.lambda === 0) return undefined;
      // A flux that jumps on average jumps in its waves too, where it is harder to see.
      if (given.lambda === undefined && uniform.parameters.order === 1) given.order ??= 1;
      return waves.fit((k * Math.PI) / width, amplitude, noise, given, share(k));
    });
    const level = median(candidates.flatMap((fit) => (fit ? [fit.noise] : [])));
    const isGiven = parameters.lambda !== undefined;
    const fits = candidates.map((fit, k) =>
      k === 0 || isGiven || (fit && standsOut(problem, amplitudes[k], fit, level))
        ? fit
        : undefined,
    );

    const sum = (part: Part, at: Float64Array): OwnedField =>
      sumModes(fits, part, layout, at, width);
    const variance = sum('error', x);
    const used = fits.slice(0, fits.map(Boolean).lastIndexOf(true) + 1);
    const list = (name: keyof SmootherParameters, dropped: number): number[] =>
      used.map((fit) => fit?.parameters[name] ?? dropped);
    const positions = Float64Array.from(sensors, (sensor) => sensor.x);
    return {
      flux: sum('flux', x),
      fluxError: { ...variance, data: variance.data.map(Math.sqrt) },
      surfaceTemperature: sum('surface', x),
      fitted: rowsOf(transposeField(sum('fitted', positions))).map((row) => row.slice()),
      ...(!problem.initial && { initialTemperature: uniform.initialTemperature }),
      parameters: {
        order: list('order', 2),
        lambda: list('lambda', 0),
        correlationTime: list('correlationTime', 0),
      },
      rule: isGiven ? 'given' : 'likelihood',
      noise: sensors[0].noise ?? level,
      warnings: [...warnings, ...uniform.warnings, ...zigzagWarnings(sum('flux', layout.x))],
    };
  },
};

/** Reads the parameters, and returns those of each mode. */
function checkParameters(
  parameters: Record<string, unknown>,
  count: number,
): (mode: number) => Partial<SmootherParameters> {
  const read = (name: string, rule: NumberRule): Float64Array | undefined => {
    const value = parameters[name];
    if (value === undefined) return undefined;
    const label = `method.${name}`;
    if (!isSamples(value)) return new Float64Array(count).fill(checkNumber(label, value, rule));
    if (value.length <= count) return checkSamples(label, value, { ...rule, minLength: 1 });
    throw invalid(`${label} has ${value.length} values, but there are only ${count} modes.`);
  };
  const order = read('order', { integer: true, min: 1, max: 2 });
  const lambda = read('lambda', { min: 0 });
  const correlationTime = read('correlationTime', { min: 0, unit: 's' });
  if (lambda?.[0] === 0) throw invalid('method.lambda must be above 0 for the uniform mode.');
  return (mode) => ({
    order: order?.[mode],
    lambda: lambda && (lambda[mode] ?? 0),
    correlationTime: correlationTime?.[mode],
  });
}

function noiseOfRow({ sensors }: Problem): WaveNoise {
  const given = sensors.map(({ noise }) => noise ?? NaN);
  const rounding = median(sensors.map(({ roundingNoise }) => roundingNoise));
  return {
    noise: rms(given) || undefined,
    leastNoise: Math.max(rounding, MODEL_ERROR * rangeOf(sensors)),
  };
}

/** The amplitude of cos(k π x / width) in the layout's orthonormal basis. */
function sizeOf({ basis, x }: Layout, k: number): number {
  const cells = basis === 'cosine-cells' ? x.length : x.length - 1;
  return Math.sqrt(k === 0 || k === cells ? cells : cells / 2);
}

/** The row's mean is a 1-D problem, and carries the start, the sources and the back's values. */
function fitUniform(
  { options, sensors }: Problem,
  amplitudes: Float64Array,
  size: number,
  { noise }: WaveNoise,
  given: Partial<SmootherParameters>,
  onProgress: ProgressCallback,
): WaveFit & { initialTemperature?: number; warnings: Warning[] } {
  const { wall, time, back, initialTemperature } = options;
  const [{ depth, timeConstant }] = sensors;
  const mean = surfaceHeatFlux({
    ...{ wall, time, back, initialTemperature, onProgress },
    sensors: [{ depth, timeConstant, temperature: amplitudes.map((value) => value / size) }],
    noise: noise && noise / size,
    method: { name: 'smoother', ...given } as SmootherMethod,
    rejectSpikes: false,
  });
  const scaled = (values: Float64Array): Float64Array => values.map((value) => value * size);
  const { diagnostics } = mean;
  return {
    flux: scaled(mean.flux),
    error: scaled(mean.fluxError!),
    fitted: scaled(mean.fitted[0]),
    surface: scaled(mean.surfaceTemperature),
    noise: diagnostics.noise * size,
    parameters: diagnostics.parameters as unknown as SmootherParameters,
    initialTemperature: mean.initialTemperature,
    warnings: diagnostics.warnings.filter(({ code }) => code === 'correlated-noise'),
  };
}

function standsOut(
  { clock }: Problem,
  amplitudes: Float64Array,
  fit: WaveFit,
  noise: number,
): boolean {
  const explained = amplitudes.reduce(
    (sum, value, i) => sum + (value ** 2 - (value - fit.fitted[i]) ** 2 || 0),
    0,
  );
  const readingsAsOne = 1 + (2 * fit.parameters.correlationTime) / clock.medianStep;
  return explained > SIGNIFICANT * readingsAsOne * noise ** 2;
}

type Part = 'flux' | 'error' | 'surface' | 'fitted';

/** The sum of the modes at any positions. Errors are summed as variances. */
function sumModes(
  fits: (WaveFit | undefined)[],
  part: Part,
  layout: Layout,
  x: Float64Array,
  width: number,
): OwnedField {
  const kept = fits.flatMap((fit, k) => (fit ? [{ k, history: fit[part] }] : []));
  const height = kept[0].history.length;
  const shapes = new Float64Array(x.length * kept.length);
  const histories = new Float64Array(height * kept.length);
  const power = (value: number): number => (part === 'error' ? value * value : value);
  kept.forEach(({ k, history }, j) => {
    const shape = x.map((at) => Math.cos((k * Math.PI * at) / width) / sizeOf(layout, k));
    shapes.set(shape.map(power), j * x.length);
    histories.set(history.map(power), j * height);
  });
  const { data } = multiply(
    { rows: x.length, columns: kept.length, data: shapes },
    { rows: height, columns: kept.length, data: histories },
    { transposeB: true },
  );
  return { data, width: x.length, height };
}
