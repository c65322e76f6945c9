import { checkOptionalNumber, checkOptions, isRecord } from './check.js';

/** Reads `noise` where both a temperature and a flux are measured. A number is the temperature's. */
export function checkNoisePair(input: unknown): { temperature?: number; flux?: number } {
  const kelvin = { min: 0, unit: 'K' };
  if (!isRecord(input)) return { temperature: checkOptionalNumber('noise', input, kelvin) };
  const { temperature, flux } = checkOptions('noise', input, ['temperature', 'flux']);
  return {
    temperature: checkOptionalNumber('noise.temperature', temperature, kelvin),
    flux: checkOptionalNumber('noise.flux', flux, { min: 0, unit: 'W/m²' }),
  };
}
