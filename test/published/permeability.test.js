import { describe, expect, it } from 'vitest';
import { identifyPermeability } from '../../bindings/index.js';
import { linspace, maxError } from '../support/measures.js';
import { paperCase, reference, source } from './permeability-cases.js';

describe("Lesnic's Rayleigh-Ritz examples", () => {
  // Case c is solved from the functional: the paper's equations for it have 30 where 3 is right.
  it.each([
    ['a', 0.05, { coreVariance: 0.05 / 0.9 }, [1.1, 0.9, 0.0577, 0.012]],
    ['a', 0.1, { coreVariance: 0.1 / 0.8 }, [1.2, 0.8, 0.1155, 0.0231]],
    ['a', 0.2, { coreVariance: 0.2 / 0.6 }, [1.4, 0.6, 0.2309, 0.0429]],
    ['b', 0.05, { pressureWeight: 180 }, [0.9968, 0.9748, 0.0174, 0.0037]],
    ['b', 0.1, { pressureWeight: 90 }, [0.9787, 0.9811, 0.0313, 0.0073]],
    ['b', 0.2, { pressureWeight: 45 }, [0.9233, 1.023, 0.0656, 0.0163]],
    ['c', 0.05, { pressureWeight: 41, coreVariance: 1 / 41 }, [1.0777, 0.7295, 0.097, 0.0144]],
    ['c', 0.05, { pressureWeight: 41, coreVariance: 1 / 410 }, [1.0529, 0.7574, 0.0979, 0.0168]],
    ['c', 0.05, { pressureWeight: 41, coreVariance: 1 / 4100 }, [1.0503, 0.7603, 0.0981, 0.017]],
    ['c', 0.05, {}, [1.0719, 0.8018, 0.0633, 0.0073]],
  ])('case %s, offset %f, weights %j', (name, eps, weights, expected) => {
    const { coefficients, errors } = paperCase(name, eps, weights);
    expect(maxError([...coefficients, ...errors], expected)).toBeLessThan(3e-4);
  });

  it.each([
    ['b', 0.05, 187.1],
    ['b', 0.1, 91],
    ['b', 0.2, 43.1],
    ['c', 0.05, 57.1],
  ])('finds the discrepancy root of case %s at offset %f', (name, eps, pressureWeight) => {
    expect(paperCase(name, eps).diagnostics.parameters.pressureWeight).toBeCloseTo(
      pressureWeight,
      0,
    );
  });

  it('has the pressure coefficients (-1, -2, 2) for K = 1 + x', () => {
    const { x, pressure } = identifyPermeability({
      x: linspace(0, 1, 11),
      source,
      reference,
      cores: { x: [0, 1], value: [1, 2] },
      method: { name: 'rayleigh-ritz', terms: 2, pressureTerms: 3, coreVariance: 1e-9 },
    });
    expect(
      maxError(
        pressure,
        x.map((s) => (s - 0.5) * (-1 - 2 * s + 2 * s * s)),
      ),
    ).toBeLessThan(1e-6);
  });
});
