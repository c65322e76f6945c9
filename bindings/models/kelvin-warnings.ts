import { brief } from '../core/describe.js';
import type { Warning } from '../core/types.js';

/** Real surroundings are seldom between outer space and liquid nitrogen, but rooms in °C are. */
const ROOM_IN_CELSIUS = [5, 70];

/** Warns if a temperature that radiation takes as kelvin looks like one in °C. */
export function kelvinWarnings(name: string, temperature: number): Warning[] {
  if (!(temperature > ROOM_IN_CELSIUS[0] && temperature < ROOM_IN_CELSIUS[1])) return [];
  const message = `${name} is taken as ${brief(temperature)} K, because radiation needs kelvin. If it is in °C, add 273.15 to all temperatures.`;
  return [{ code: 'assumed-unit', message }];
}
