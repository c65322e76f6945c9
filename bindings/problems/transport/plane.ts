import { checkChoice, checkOptions, isRecord } from '../../core/check.js';
import { invalid } from '../../core/error.js';
import type { OwnedField } from '../../core/field.js';
import { CoefficientReader } from './coefficients.js';
import { type Condition, ConditionReader } from './conditions.js';
import type { Domain } from './domain.js';
import { checkAxis, gridDomain } from './grid.js';
import { checkScheme, type Problem, type Scheme, SHARED_OPTIONS } from './problem.js';
import { defaultGuess, solve } from './solve.js';
import { choosesSplit, type PlaneMethod } from './splitting.js';
import { triangleDomain } from './triangles.js';
import type {
  TransportMeshOptions,
  TransportOutcome,
  TransportPhysics2d,
  TransportRectangleOptions,
  TransportResult2d,
} from './types.js';

/**
 * Advection, diffusion and reaction on a rectangle, c ∂u/∂t + div(v u - D grad u) = R, by finite
 * volumes in SI units. By default it takes one step, as a rule by ADI, from each time to the next.
 *
 * @example
 * const x = Array.from({ length: 65 }, (_, i) => i / 64);
 * const { u } = solveTransport2d({
 *   x,
 *   y: x,
 *   time: [0, 0.3],
 *   substeps: 60,
 *   initial: (x, y) => Math.exp(-200 * ((x - 0.3) ** 2 + (y - 0.5) ** 2)),
 *   diffusivity: 0.01,
 *   velocity: { x: 1 },
 *   boundary: { type: 'value', value: 0 },
 * });
 */
export function solveTransport2d(options: TransportRectangleOptions): TransportResult2d<OwnedField>;
/**
 * The same equation on a mesh of triangles, by Crank-Nicolson steps unless `theta` says otherwise.
 *
 * @example
 * const { u } = solveTransport2d({
 *   mesh: { x: [0, 1, 1, 0], y: [0, 0, 1, 1], triangles: [0, 1, 2, 0, 2, 3] },
 *   steady: true,
 *   diffusivity: 1,
 *   reaction: 1,
 *   boundary: [{ where: (x) => x === 0, type: 'value', value: 0 }],
 * });
 */
export function solveTransport2d(options: TransportMeshOptions): TransportResult2d<Float64Array>;
export function solveTransport2d(
  options: TransportRectangleOptions | TransportMeshOptions,
): TransportResult2d<OwnedField | Float64Array> {
  const isMesh = isRecord(options) && 'mesh' in options;
  return isMesh
    ? onMesh(options as TransportMeshOptions)
    : onRectangle(options as TransportRectangleOptions);
}

function onMesh(options: TransportMeshOptions): TransportResult2d<Float64Array> {
  checkOptions('solveTransport2d on a mesh', options, ['mesh', 'boundary', ...SHARED_OPTIONS]);
  const scheme = checkScheme(options);
  const conditions = new ConditionReader(scheme.clock, 2);
  const domain = triangleDomain(options.mesh, conditions.readParts('boundary', options.boundary));
  return { x: domain.x, y: domain.y, ...solveOn(domain, options, scheme, conditions, 'unsplit') };
}

function onRectangle(options: TransportRectangleOptions): TransportResult2d<OwnedField> {
  const known = ['x', 'y', 'grid', 'method', 'left', 'right', 'bottom', 'top', 'boundary', 'mesh'];
  checkOptions('solveTransport2d', options, [...known, ...SHARED_OPTIONS]);
  const scheme = checkScheme(options);
  const method = checkChoice('method', options.method, ['auto', 'adi', 'unsplit']);
  if (scheme.isSteady && method === 'adi') {
    throw invalid("method 'adi' takes time steps. Leave method out for a steady state.");
  }
  const conditions = new ConditionReader(scheme.clock, 2);
  const side = (name: 'left' | 'right' | 'bottom' | 'top', direction: number): Condition => {
    const source = options[name] === undefined ? 'boundary' : name;
    return conditions.read(source, options[source], direction);
  };
  const axes = [
    checkAxis('x', options.x, options.grid, [side('left', -1), side('right', 1)]),
    checkAxis('y', options.y, options.grid, [side('bottom', -1), side('top', 1)]),
  ];
  const { u, history, ...rest } = solveOn(gridDomain(axes), options, scheme, conditions, method);
  const [x, y] = axes.map(({ nodes }) => nodes);
  const asField = (data: Float64Array): OwnedField => ({ data, width: x.length, height: y.length });
  return { x, y, u: asField(u), ...(history && { history: history.map(asField) }), ...rest };
}

function solveOn(
  domain: Domain,
  options: TransportPhysics2d,
  scheme: Scheme,
  { warnings }: ConditionReader,
  method: PlaneMethod,
): TransportOutcome<Float64Array> {
  const reader = new CoefficientReader(domain, scheme.clock.origin);
  const velocity = checkOptions('velocity', options.velocity ?? {}, ['x', 'y']);
  const problem: Problem = {
    domain,
    scheme,
    diffusivity: readDiffusivities(reader, options.diffusivity),
    velocity: [
      reader.read('velocity.x', velocity.x ?? 0, {}, domain.elements),
      reader.read('velocity.y', velocity.y ?? 0, {}, domain.elements),
    ],
    reaction: reader.read('reaction', options.reaction ?? 0),
    capacity: reader.readNodal('capacity', options.capacity ?? 1, { above: 0 }),
    isSplit: false,
  };
  problem.isSplit = choosesSplit(problem, method, warnings);
  const initial = options.initial ?? (scheme.isSteady ? defaultGuess(problem) : undefined);
  return solve(problem, reader.readNodal('initial', initial), warnings);
}

function readDiffusivities(reader: CoefficientReader, value: unknown): Problem['diffusivity'] {
  if (isRecord(value) && !('data' in value)) {
    const { x, y } = checkOptions('diffusivity', value, ['x', 'y']);
    return [reader.readDiffusivity('diffusivity.x', x), reader.readDiffusivity('diffusivity.y', y)];
  }
  const both = reader.readDiffusivity('diffusivity', value);
  return [both, both];
}
