import { marchPlane } from '../plane-march';
import { get, set } from '../support/lanes';
import { expectValues, zeros } from './arrays';

describe('marchPlane', () => {
  it('adds each of its terms, up to the rim', () => {
    // Temperature 3 n + j² and flow j², at time n and position j.
    const temperature = zeros(28);
    const flow = zeros(28);
    const nextTemperature = zeros(28);
    const nextFlow = zeros(28);
    const flows: f64[] = [];
    const temperatures: f64[] = [];
    for (let i = 0; i < 28; i++) {
      const square = <f64>((i % 7) * (i % 7));
      set(temperature, i, <f64>(3 * (i / 7)) + square);
      set(flow, i, square);
      set(nextFlow, i, <f64>i);
      flows.push(square + 6 - 20 + 1);
      temperatures.push(get(temperature, i) + 2 * flows[i] + 4 * <f64>i);
    }
    marchPlane(7, 4, temperature, flow, nextTemperature, nextFlow, 1, 10, 0.5, 2, 4, 1);
    expectValues(nextFlow, flows);
    expectValues(nextTemperature, temperatures);
  });
});
