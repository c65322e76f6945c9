import type { Field, ProgressCallback, Samples, Signal, Warning } from '../../core/types.js';

/** A constant, a value per node (or per interval between nodes), or a function. */
export type TransportCoefficient = number | Samples | ((x: number, t: number, u: number) => number);

/** A constant, a value per node (or per triangle), or a function. */
export type TransportCoefficient2d =
  number | Samples | Field | ((x: number, y: number, t: number, u: number) => number);

/**
 * A boundary condition. `'flux'` is total (carried and diffused) and inward. `'gradient'` is along
 * the axis, or along the outward normal n on a triangle mesh. `'robin'` is a u + b du/dn = value.
 */
export type TransportBoundary<Value = Signal> =
  | { type: 'value' | 'flux' | 'gradient'; value: Value }
  | { type: 'robin'; a: Value; b: Value; value: Value };

/** A condition whose values are constants, samples aligned with `time`, or functions. */
export type TransportBoundary2d = TransportBoundary<
  number | Samples | ((x: number, y: number, t: number) => number)
>;

/** How a face takes u from its two nodes. `'auto'` averages up to Péclet 2, and fits beyond. */
export type TransportWeighting = 'auto' | 'averaged' | 'upwind' | 'fitted';

/** The options that `solveTransport` and `solveTransport2d` share. */
export interface TransportScheme {
  /** Increasing times in s, from the start. A steady state needs none, and uses the last. */
  time?: Samples;
  /** Solve for the steady state, with `initial` as an optional first guess. Default false. */
  steady?: boolean;
  /** Default `'auto'`. */
  weighting?: TransportWeighting;
  /** 0 is explicit, 0.5 (default) Crank-Nicolson, 1 implicit. */
  theta?: number;
  /** The reaction's own θ, for IMEX steps: 0 makes it explicit. Default: `theta`. */
  reactionTheta?: number;
  /** Equal steps from each time to the next (default 1), or `'auto'` for error control. */
  substeps?: number | 'auto';
  /** Damp the first steps. Default: where the data jump, unless `theta` is given. */
  dampedStart?: boolean;
  /** Also return u at every time. Default false. */
  history?: boolean;
  onProgress?: ProgressCallback;
}

/** The input of `solveTransport`. */
export interface TransportOptions extends TransportScheme {
  /** Increasing nodes in m, at any spacing. With `grid: 'cell'`, the edges of the cells. */
  x: Samples;
  /** Where the unknowns lie: on `x` (`'vertex'`, the default) or at the centres between. */
  grid?: 'vertex' | 'cell';
  /** u at the first time. */
  initial?: number | Samples | ((x: number) => number);
  /** D in m²/s, at least 0. */
  diffusivity: TransportCoefficient;
  /** v in m/s. Default 0. */
  velocity?: TransportCoefficient;
  /** R in units of u per s. Default 0. */
  reaction?: number | Samples | ((x: number, t: number, u: number) => number);
  /** The factor c of ∂u/∂t, such as a porosity or a heat capacity. Default 1. */
  capacity?: number | Samples | ((x: number) => number);
  /** Default: no flux. */
  left?: TransportBoundary;
  /** Default: no flux. */
  right?: TransportBoundary;
}

/** What both transport solvers return. */
export interface TransportOutcome<State> {
  /** At the last time, or the steady state. */
  u: State;
  /** With `history: true`, u at each time. */
  history?: State[];
  /** The control volume of each unknown, in m or m²: Σ c volume u is the conserved total. */
  volumes: Float64Array;
  /** The largest |v| h / D on a face. */
  peclet: number;
  /** The longest stable step in s; `Infinity` if every step is stable. */
  stabilityLimit: number;
  /** The longest step in s that is sure not to overshoot; 0 if the faces allow none. */
  monotonicityLimit: number;
  warnings: Warning[];
}

/** The output of `solveTransport`. */
export interface TransportResult extends TransportOutcome<Float64Array> {
  /** Where u lies, in m: the nodes, or the centres of the cells. */
  x: Float64Array;
}

/** The physics of `solveTransport2d`. */
export interface TransportPhysics2d extends TransportScheme {
  /** u at the first time. */
  initial?: number | Samples | Field | ((x: number, y: number) => number);
  /** D in m²/s: one for all directions, or one along each axis. */
  diffusivity: TransportCoefficient2d | { x: TransportCoefficient2d; y: TransportCoefficient2d };
  /** In m/s. Each component is 0 by default. */
  velocity?: { x?: TransportCoefficient2d; y?: TransportCoefficient2d };
  /** R in units of u per s. Default 0. */
  reaction?: TransportCoefficient2d;
  /** The factor c of ∂u/∂t. Default 1. */
  capacity?: number | Samples | Field | ((x: number, y: number) => number);
}

/** The input of `solveTransport2d` on a rectangle. Nodal arrays run row by row, x fastest. */
export interface TransportRectangleOptions extends TransportPhysics2d {
  /** Increasing nodes in m. With `grid: 'cell'`, the edges of the cells. */
  x: Samples;
  /** As `x`. */
  y: Samples;
  /** Default `'vertex'`. */
  grid?: 'vertex' | 'cell';
  /**
   * Alternating directions, or the θ step on the whole grid. `'auto'`, the default, alternates
   * unless the grid is small and has functions for coefficients or moving boundary values.
   */
  method?: 'auto' | 'adi' | 'unsplit';
  /** At the least x. */
  left?: TransportBoundary2d;
  /** At the greatest x. */
  right?: TransportBoundary2d;
  /** At the least y. */
  bottom?: TransportBoundary2d;
  /** At the greatest y. */
  top?: TransportBoundary2d;
  /** For the sides that are left out. Default: no flux. */
  boundary?: TransportBoundary2d;
}

/** The input of `solveTransport2d` on triangles. */
export interface TransportMeshOptions extends TransportPhysics2d {
  /** Node coordinates in m, and three node indices (from 0) per triangle, flat or in triples. */
  mesh: { x: Samples; y: Samples; triangles: Samples | Samples[] };
  /** Each outer edge takes the first condition whose `where` accepts its midpoint, or no flux. */
  boundary?:
    TransportBoundary2d | (TransportBoundary2d & { where?: (x: number, y: number) => boolean })[];
}

/** The output of `solveTransport2d`: u is a field on a rectangle, and a value per node on a mesh. */
export interface TransportResult2d<State> extends TransportOutcome<State> {
  /** In m: of each column on a rectangle, of each node on a mesh. */
  x: Float64Array;
  /** In m: of each row on a rectangle, of each node on a mesh. */
  y: Float64Array;
}
