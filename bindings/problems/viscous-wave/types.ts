import type { OwnedField } from '../../core/field.js';
import type { Diagnostics, Field, ProgressCallback, Warning } from '../../core/types.js';

/**
 * A sheet that obeys w_t = z and z_t = viscosity s(v) div(c grad v), with v = relaxationRate w + z.
 * The walls hold it at zero one step beyond the outermost nodes: node (i, j) is at
 * x = (i + 1) dx, y = (j + 1) dy.
 */
export interface ViscousWaveOptions {
  /** w at the nodes. */
  displacement: Field;
  /** z at the same nodes, in the units of w per second. */
  velocity: Field;
  /** The distance between columns in m. */
  dx: number;
  /** The distance between rows in m. Default `dx`. */
  dy?: number;
  /** In m²/s. */
  viscosity: number;
  /** In 1/s: the square of the wave speed over the viscosity. */
  relaxationRate: number;
  /** The factor c, without units, at the nodes or as a function of position. Default 1. */
  coefficient?: Field | ((x: number, y: number) => number);
  /** The factor s: exp(growth v) cos²(frequency v), or any function that is not negative. Default 1. */
  nonlinearity?: { growth?: number; frequency?: number } | ((v: number) => number);
  /** 0 at the nodes that lie outside the sheet, for shapes other than a rectangle. */
  mask?: Field;
  /** How far to go forward or back, in s. */
  elapsed: number;
  onProgress?: ProgressCallback;
}

/** Over the whole run, a mode of eigenvalue λ is damped by exp(−(λ / cutoff)^power). */
export interface WaveSmoothing {
  /** In 1/m². In reverse it is found by probing with noise unless given; forward it is required. */
  cutoff?: number;
  /** Above 1. Default 3. */
  power?: number;
  /** A bound on the earlier state over the error of the data, for Carasso's own `cutoff`. */
  signalToNoise?: number;
}

/** A stabilized method of `reverseViscousWave` or `simulateViscousWave`. */
export type ViscousWaveMethod =
  | 'selective'
  | 'laplacian'
  | 'operator'
  | 'eigenpairs'
  | 'modal'
  | (WaveSmoothing & {
      name: 'selective' | 'laplacian' | 'operator' | 'eigenpairs';
      /** By default at least 50 when marching, and 1000 when the medium is uniform. */
      timeSteps?: number;
      /** For `selective` and `laplacian`: the transform that smooths. Default `'sine'`. */
      transform?: 'sine' | 'periodic';
      /** The number of eigenvectors, where the smoother needs them. Default 300. */
      modes?: number;
    })
  | (WaveSmoothing & {
      name: 'modal';
      /** Those of the five-point Laplacian (default), or of the true one. */
      eigenvalues?: 'continuous' | 'stencil';
    });

/** The options of `simulateViscousWave`. */
export interface SimulateViscousWaveOptions extends ViscousWaveOptions {
  /** Default `'euler'`, without smoothing, in as many steps as stability and accuracy need. */
  method?: 'euler' | { name: 'euler'; timeSteps?: number } | ViscousWaveMethod;
}

/** The options of `reverseViscousWave`. `NaN` in either field means missing. */
export interface ReverseViscousWaveOptions extends ViscousWaveOptions {
  /** Default `'selective'`, or `'laplacian'` if relaxationRate × elapsed > 2. Quasi-reversibility needs its `epsilon`, in m⁴/s. */
  method?: ViscousWaveMethod | { name: 'quasi-reversibility'; epsilon: number };
  /** The standard deviation of the noise in `velocity`, or in each field. Estimated by default. */
  noise?: number | { displacement?: number; velocity?: number };
}

/** What `simulateViscousWave` returns: the state `elapsed` seconds later. */
export interface SimulateViscousWaveResult {
  displacement: OwnedField;
  velocity: OwnedField;
  warnings: Warning[];
}

/** What `reverseViscousWave` returns: the state `elapsed` seconds earlier. */
export interface ReverseViscousWaveResult {
  displacement: OwnedField;
  velocity: OwnedField;
  /** The smallest feature resolved, in m: half the wavelength that the smoothing halves. */
  resolution: number;
  /** The number of modes with longer waves than that. */
  modes: number;
  /** Its `noise` and `residual` are those of relaxationRate × displacement + velocity. */
  diagnostics: Diagnostics;
}
