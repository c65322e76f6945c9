import problems from './problems.js';

/** Both drivers' answers as JSON, or else the message of the error. */
export function solve({ surfaceHeatFlux, differentiate }) {
  try {
    const { flux, surfaceTemperature } = surfaceHeatFlux(problems.surfaceHeatFlux);
    const { value, derivative } = differentiate(problems.differentiate);
    const answers = { flux, surfaceTemperature, value, derivative };
    return JSON.stringify(answers, (_, v) => (v instanceof Float64Array ? [...v] : v));
  } catch (error) {
    return error.message;
  }
}
