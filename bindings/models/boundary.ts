import { checkChoice, checkOptionalNumber, checkOptions } from '../core/check.js';
import type { Clock } from '../core/clock.js';
import { invalid } from '../core/error.js';
import { checkSignal, constantSignal, staysAt, type TimeFunction } from '../core/signal.js';
import type { Warning } from '../core/types.js';
import { kelvinWarnings } from './kelvin-warnings.js';
import { areaAt, type Body } from './wall.js';

/** In W/m²/K⁴. */
export const STEFAN_BOLTZMANN = 5.670374419e-8;

/** A face that takes in `flux + coefficient (ambient - T) + emissivity σ (ambient⁴ - T⁴)`. */
export interface OpenFace {
  held?: undefined;
  flux: TimeFunction;
  coefficient: TimeFunction;
  ambient: TimeFunction;
  emissivity: number;
}

/** A checked boundary: held at a temperature, or open. */
export type Face = { held: TimeFunction } | OpenFace;

const OPTIONS = {
  insulated: ['type'],
  temperature: ['type', 'value'],
  flux: ['type', 'value'],
  convection: ['type', 'coefficient', 'ambient', 'emissivity'],
};

/** An insulated face, but for the parts given. */
export function openFace(parts: Partial<OpenFace> = {}): OpenFace {
  const zero = constantSignal(0);
  return { flux: zero, coefficient: zero, ambient: zero, emissivity: 0, ...parts };
}

/** Reads a `Boundary`. One that is left out is insulated. */
export function checkBoundary(name: string, input: unknown, clock: Clock): Face {
  if (input === undefined) return openFace();
  const boundary = checkOptions(name, input, [...OPTIONS.convection, 'value']);
  const types = Object.keys(OPTIONS) as (keyof typeof OPTIONS)[];
  const type = checkChoice(`${name}.type`, boundary.type ?? null, types);
  checkOptions(`${name} of type "${type}"`, boundary, OPTIONS[type]);
  if (type === 'insulated') return openFace();
  if (type !== 'convection') {
    const value = checkSignal(`${name}.value`, boundary.value, clock);
    return type === 'temperature' ? { held: value } : openFace({ flux: value });
  }
  const emissivity =
    checkOptionalNumber(`${name}.emissivity`, boundary.emissivity, { min: 0, max: 1 }) ?? 0;
  const ambientRule = emissivity > 0 ? { min: 0, unit: 'radiation needs kelvin' } : {};
  return openFace({
    coefficient: checkSignal(`${name}.coefficient`, boundary.coefficient, clock, {
      min: 0,
      unit: 'W/m²/K',
    }),
    ambient: checkSignal(`${name}.ambient`, boundary.ambient, clock, ambientRule),
    emissivity,
  });
}

/** Reads `back`, which an endless wall and a solid cylinder or sphere do not have. */
export function checkBackBoundary(input: unknown, clock: Clock, body: Body): Face {
  const face = checkBoundary('back', input, clock);
  if (input === undefined || (input as { type: string }).type === 'insulated') return face;
  if (body.thickness === Infinity) {
    throw invalid(
      'back is given, but an endless wall has no back face. Leave it out, or give a finite thickness.',
    );
  }
  if (areaAt(body, body.thickness) === 0) {
    throw invalid(
      'back is given, but a solid body has no back face. Leave it out, or give a wall.radius above the thickness.',
    );
  }
  return face;
}

export function signalsOf(face: Face): TimeFunction[] {
  return face.held ? [face.held] : [face.flux, face.coefficient, face.ambient];
}

export function radiates(face: Face): boolean {
  return !face.held && face.emissivity > 0;
}

/** Whether no heat ever crosses the face. */
export function isInsulated(face: Face): boolean {
  if (face.held || radiates(face)) return false;
  return staysAt(face.flux, 0) && staysAt(face.coefficient, 0);
}

/** Says so if a boundary's samples had gaps, or if it radiates to what looks like °C. */
export function boundaryWarnings(name: string, face: Face): Warning[] {
  const missing = signalsOf(face).reduce((sum, signal) => sum + (signal.missing ?? 0), 0);
  const ofUnit =
    !face.held && radiates(face) ? kelvinWarnings(`${name}.ambient`, face.ambient.at(0)) : [];
  if (missing === 0) return ofUnit;
  const message = `${name} has ${missing} missing values, which were bridged by straight lines.`;
  return [{ code: 'filled-gaps', message }, ...ofUnit];
}
