export { WellposedError } from './core/error.js';
export type { ErrorCode } from './core/error.js';
export type {
  Diagnostics,
  Field,
  NameOf,
  ProgressCallback,
  Samples,
  Signal,
  Warning,
} from './core/types.js';
export type { Boundary, InitialTemperature, Layer, Property, Wall } from './models/types.js';
export { simulateHeat } from './problems/simulate-heat/index.js';
export type { SimulateHeatOptions, SimulateHeatResult } from './problems/simulate-heat/index.js';
export { surfaceHeatFlux } from './problems/surface-heat-flux/index.js';
export type * from './problems/surface-heat-flux/types.js';
export { mollify } from './problems/mollify/index.js';
export type {
  MollifyFieldOptions,
  MollifyFieldResult,
  MollifyMethod,
  MollifyOptions,
  MollifyResult,
} from './problems/mollify/index.js';
export { convolve } from './regularize/convolve.js';
export type { ConvolveOptions, ConvolveResult } from './regularize/convolve.js';
export { solveTridiagonal } from './solvers/tridiagonal.js';
export type { TridiagonalOptions, TridiagonalResult } from './solvers/tridiagonal.js';
export { fractionalDerivative, fractionalIntegral } from './problems/fractional/index.js';
export type {
  FractionalDerivativeOptions,
  FractionalDerivativeResult,
  FractionalIntegralOptions,
  FractionalIntegralResult,
  FractionalMethod,
} from './problems/fractional/index.js';
export { arnoldi } from './solvers/krylov/arnoldi.js';
export type { ArnoldiOptions, ArnoldiResult } from './solvers/krylov/arnoldi.js';
export type { Orthogonalization } from './solvers/krylov/basis.js';
export { fom, gmres } from './solvers/krylov/gmres.js';
export type { KrylovOptions, KrylovResult } from './solvers/krylov/gmres.js';
export type { OperatorInput } from './solvers/krylov/operators.js';
export type { MatrixInput } from './solvers/matrix-input.js';
export { minimize } from './solvers/minimize/index.js';
export type {
  LeastSquaresOptions,
  MinimizeOptions,
  MinimizeResult,
  ObjectiveOptions,
} from './solvers/minimize/types.js';
export { newton } from './solvers/newton/index.js';
export type {
  NewtonControls,
  NewtonOptions,
  NewtonResult,
  ScalarNewtonOptions,
} from './solvers/newton/index.js';
export type { LineSearch } from './solvers/newton/line-search.js';
export type { SolverOutcome, SolverStatus } from './solvers/outcome.js';
export type { ComplexArray } from './wasm/hessenberg.js';
export { differentiate } from './problems/differentiate/index.js';
export type {
  DifferentiateMethod,
  DifferentiateMethodName,
  DifferentiateOptions,
  DifferentiateResult,
} from './problems/differentiate/index.js';
export { abelInvert, solveAbel } from './problems/abel/index.js';
export type {
  AbelHalves,
  AbelImageOptions,
  AbelImageResult,
  AbelMethod,
  AbelProfileOptions,
  AbelProfileResult,
  SolveAbelMethod,
  SolveAbelOptions,
  SolveAbelResult,
} from './problems/abel/index.js';
export { radiationLaw, surfaceSource } from './problems/surface-balance/index.js';
export type * from './problems/surface-balance/types.js';
export { inverseStefan, trackFront } from './problems/phase-front/index.js';
export type * from './problems/phase-front/types.js';
export { initialTemperature } from './problems/initial-temperature/index.js';
export type * from './problems/initial-temperature/types.js';
export { fixedPoint } from './problems/fixed-point/index.js';
export type * from './problems/fixed-point/types.js';
export { backwardHeat, backwardTwoPlates } from './problems/backward-heat/index.js';
export type * from './problems/backward-heat/types.js';
export { backwardMeshless } from './problems/backward-meshless/index.js';
export type * from './problems/backward-meshless/types.js';
export { helmholtzCauchy, pauliCauchy } from './problems/cauchy/index.js';
export type * from './problems/cauchy/types.js';
export type { OwnedField } from './core/field.js';
export type { SeriesOptions } from './core/series.js';
export type { Extension } from './regularize/extension.js';
export type { Mollifier } from './regularize/mollifier.js';
export type { SplineParameters } from './regularize/spline/parameters.js';
export type { AbelMethodName } from './problems/abel/types.js';
export type { SourceMethod, SourceMethodName, SplineMethod } from './problems/fractional/types.js';
export type { PerComponent } from './problems/identify-forcing/types.js';
export { laserFlash } from './problems/laser-flash/index.js';
export type * from './problems/laser-flash/types.js';
export { surfaceHeatFlux2d } from './problems/surface-heat-flux-2d/index.js';
export type * from './problems/surface-heat-flux-2d/types.js';
export { sidewaysHeat } from './problems/sideways-heat/index.js';
export type * from './problems/sideways-heat/types.js';
export { identifyDiffusivity } from './problems/identify-diffusivity/index.js';
export type {
  DiffusionSource,
  DiffusivityLaw,
  OneSidedDiffusivityOptions,
  OneSidedDiffusivityResult,
  SteadyDiffusivityOptions,
  SteadyDiffusivityResult,
  TransientDiffusivityOptions,
  TransientDiffusivityResult,
} from './problems/identify-diffusivity/index.js';
export { identifyForcing } from './problems/identify-forcing/index.js';
export type {
  Dynamics,
  ForcingMethod,
  ForcingOptions,
  ForcingResult,
} from './problems/identify-forcing/index.js';
export { identifyPermeability } from './problems/permeability/index.js';
export type {
  PermeabilityMethod,
  PermeabilityOptions,
  PermeabilityResult,
  PointData,
} from './problems/permeability/index.js';
export { solveIllPosed } from './problems/ill-posed/index.js';
export type * from './problems/ill-posed/types.js';
export { solveFredholm } from './problems/fredholm/index.js';
export type { FredholmOptions, FredholmResult } from './problems/fredholm/index.js';
export { haarTransform } from './regularize/haar-transform.js';
export type { HaarOptions, HaarResult } from './regularize/haar-transform.js';
export { backwardDiffusion } from './problems/backward-diffusion/index.js';
export type {
  BackwardDiffusionMethod,
  BackwardDiffusionOptions,
  BackwardDiffusionResult,
  DiffusionEdges,
  DiffusionIterationParameters,
  MeyerParameters,
  TruncatedIterationParameters,
} from './problems/backward-diffusion/index.js';
export { reverseViscousWave, simulateViscousWave } from './problems/viscous-wave/index.js';
export type {
  ReverseViscousWaveOptions,
  ReverseViscousWaveResult,
  SimulateViscousWaveOptions,
  SimulateViscousWaveResult,
  ViscousWaveMethod,
  ViscousWaveOptions,
  WaveSmoothing,
} from './problems/viscous-wave/index.js';
export { surfaceHeatFluxBatch, surfaceHeatFluxStream } from './problems/surface-heat-flux/index.js';
export type * from './problems/surface-heat-flux/batch/types.js';
export type * from './problems/surface-heat-flux/stream/types.js';
export { sidewaysHeat2d } from './problems/sideways-heat-2d/index.js';
export type * from './problems/sideways-heat-2d/types.js';
export { solveTransport, solveTransport2d } from './problems/transport/index.js';
export type {
  TransportBoundary,
  TransportBoundary2d,
  TransportCoefficient,
  TransportCoefficient2d,
  TransportMeshOptions,
  TransportOptions,
  TransportRectangleOptions,
  TransportResult,
  TransportResult2d,
  TransportWeighting,
} from './problems/transport/index.js';
