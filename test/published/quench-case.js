// An Inconel probe of the ISO 9950 size, quenched from 850 °C in a bath at 60 °C.
import { surfaceHeatFlux } from '../../bindings/index.js';
import { linspace, relativeError, rmsError } from '../support/measures.js';

const RADIUS = 6.25e-3;
export const BATH = 60;
export const quenchWall = {
  shape: 'cylinder',
  layers: [
    {
      thickness: RADIUS,
      density: 8400,
      conductivity: { temperature: [20, 900], value: [15, 29] },
      specificHeat: { temperature: [20, 900], value: [444, 625] },
    },
  ],
};

const SURFACE = [60, 300, 450, 600, 720, 850];
const COEFFICIENT = [300, 500, 2000, 4000, 400, 300];

export function boilingCurve(temperature) {
  const i = Math.max(
    0,
    SURFACE.slice(0, -1).findLastIndex((start) => start <= temperature),
  );
  const share = (temperature - SURFACE[i]) / (SURFACE[i + 1] - SURFACE[i]);
  return COEFFICIENT[i] + share * (COEFFICIENT[i + 1] - COEFFICIENT[i]);
}

/** By explicit steps on 40 even cells, which shares no code with the library. */
export function simulateQuench() {
  const [cells, substeps] = [40, 200];
  const time = linspace(0, 40, 401);
  const dr = RADIUS / cells;
  const conductivity = (T) => 15 + (14 * (T - 20)) / 880;
  const capacity = (T) => 8400 * (444 + (181 * (T - 20)) / 880);
  const volume = (i) =>
    ((Math.min(i + 0.5, cells) ** 2 - Math.max(i - 0.5, 0) ** 2) * (dr * dr)) / 2;
  const fluxAt = (T) => boilingCurve(T) * (BATH - T);
  const T = new Float64Array(cells + 1).fill(850);
  const [centre, surface, flux] = [[], [], []];
  for (let sample = 0; sample < time.length; sample++) {
    centre.push(T[0]);
    surface.push(T[cells]);
    flux.push(fluxAt(T[cells]));
    for (let step = 0; step < substeps; step++) {
      let fromInside = 0;
      for (let i = 0; i <= cells; i++) {
        const fromOutside =
          i === cells
            ? RADIUS * fluxAt(T[i])
            : (i + 0.5) * conductivity((T[i] + T[i + 1]) / 2) * (T[i + 1] - T[i]);
        T[i] += ((0.1 / substeps) * (fromOutside + fromInside)) / (capacity(T[i]) * volume(i));
        fromInside = -fromOutside;
      }
    }
  }
  return { time, centre, surface, flux };
}

/** The options for `surfaceHeatFlux`, with 0.2 K of noise on the centre thermocouple. */
export function quenchLog({ time, centre }, random) {
  const temperature = centre.map((value) => value + 0.2 * random.gaussian());
  return { wall: quenchWall, time, sensors: [{ depth: RADIUS, temperature }] };
}

/** The errors of the flux (relative) and of the surface temperature (K) over the first 95%. */
export function quenchErrors(quench, random) {
  const { flux, surfaceTemperature } = surfaceHeatFlux(quenchLog(quench, random));
  const early = (values) => Float64Array.from(values.slice(0, 381));
  return {
    flux: relativeError(early(flux), early(quench.flux)),
    surface: rmsError(early(surfaceTemperature), early(quench.surface)),
  };
}
