import type { Samples, Signal } from '../core/types.js';

/**
 * A material property: a constant, or a table against temperature or against depth (m from the
 * front face). A table is linear between its entries and constant beyond them.
 */
export type Property =
  number | { temperature: Samples; value: Samples } | { depth: Samples; value: Samples };

/** One material of a wall. */
export type Layer = {
  /** In m. The last layer's may be `Infinity`. */
  thickness: number;
  /** In W/m/K. */
  conductivity: Property;
  /** To the next layer, in m²K/W. Default 0. */
  contactResistance?: number;
  /** Heat released, in W/m³, at a depth in m and a time in s. Default 0. */
  source?: number | ((depth: number, t: number) => number);
} & (
  | {
      /** In kg/m³. */
      density: Property;
      /** In J/kg/K. */
      specificHeat: Property;
    }
  | {
      /** Density times specific heat, in J/m³/K. */
      volumetricHeatCapacity: Property;
    }
);

/** A body in which heat flows along one coordinate, the depth below the front face. */
export interface Wall {
  /** From the front face inward. */
  layers: Layer[];
  /** Default `'plane'`. */
  shape?: 'plane' | 'cylinder' | 'sphere';
  /** Of the front face, in m. By default the total thickness, which is a solid body. */
  radius?: number;
  /** Which face of a curved wall is the front. Default `'outer'`. */
  frontFace?: 'outer' | 'inner';
}

/** What holds at a face. A flux is in W/m² of that face, and positive into the wall. */
export type Boundary =
  | { type: 'insulated' }
  | { type: 'temperature' | 'flux'; value: Signal }
  | {
      type: 'convection';
      /** In W/m²/K. */
      coefficient: Signal;
      /** Temperature of the fluid, and of the surroundings that the face radiates to. */
      ambient: Signal;
      /** From 0, the default, to 1. Radiation needs all temperatures in kelvin. */
      emissivity?: number;
    };

/** A uniform temperature, or a profile that is linear between depths (m). Repeat a depth for a jump. */
export type InitialTemperature = number | { depth: Samples; value: Samples };
