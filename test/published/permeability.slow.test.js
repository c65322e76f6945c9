import { describe, expect, it } from 'vitest';
import { surveyError } from './permeability-cases.js';

describe.each(['likelihood', 'discrepancy', 'gcv'])('the grid method with the %s rule', (rule) => {
  it.each([
    ['linear', 0.065],
    ['wavy', 0.17],
  ])('finds a %s permeability', (profile, limit) => {
    expect(surveyError(profile, { name: 'grid', rule })).toBeLessThan(limit);
  });
});
