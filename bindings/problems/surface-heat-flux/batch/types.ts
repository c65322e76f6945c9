import type { Diagnostics, Samples, NameOf } from '../../../core/types.js';
import type { SmootherMethod, SurfaceHeatFluxOptions } from '../types.js';

/** The input of `surfaceHeatFluxBatch`. Give either `channels` or `frames`. */
export interface SurfaceHeatFluxBatchOptions extends Pick<
  SurfaceHeatFluxOptions,
  'wall' | 'time' | 'back' | 'fluidTemperature' | 'rejectSpikes' | 'noise' | 'onProgress'
> {
  /** A log for each channel, in °C or K, aligned with `time`. `NaN` marks a missing reading. */
  channels?: Samples[];
  /** The same readings as a camera gives them: for each time, a value for each channel. */
  frames?: Samples[];
  /** Of every channel's sensor, in m. Default 0: the surface, as a camera sees it. */
  depth?: number;
  /** Of every channel's sensor, in s. Default 0. */
  timeConstant?: number;
  /** Uniform in depth: one for all channels, or one for each. Default: estimated for each. */
  initialTemperature?: number | Samples;
  /** All channels share its parameters. Default: the most likely for a sample of the channels. */
  method?: 'smoother' | SmootherMethod;
}

/** The output of `surfaceHeatFluxBatch`. Its lists are by channel or by frame, as the input was. */
export interface SurfaceHeatFluxBatchResult {
  /** In W/m², positive into the wall. `NaN` for a channel with under five readings. */
  flux: Float64Array[];
  /** One standard deviation of `flux`. */
  fluxError: Float64Array[];
  surfaceTemperature: Float64Array[];
  /** In W/m²/K, given a fluid. `NaN` where the surface is too near the fluid's temperature. */
  heatTransferCoefficient?: Float64Array[];
  /** Each channel's noise in K, given or estimated. `diagnostics.noise` is their median. */
  noise: Float64Array;
  diagnostics: Diagnostics<NameOf<SmootherMethod>>;
}
