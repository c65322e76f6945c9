import { march, marchStencil } from '../march';
import { expectValues, put, zeros } from './arrays';

describe('march', () => {
  it('is exact for a wall that warms at a steady rate', () => {
    // u = t + x²/2 from x = 0 to 1, with half a cell of storage at each face.
    const temperature = put([0, 1, 2, 3, 4, 5, 6, 7, 8]);
    const flow = zeros(9);
    march(9, temperature, flow, 2, put([0.25, 0.25]), put([1, 0]));
    expectValues(temperature, [2.5, 3.5, 4.5, 5.5, 6.5]);
    expectValues(flow, [1, 1, 1, 1, 1]);
  });
});

describe('marchStencil', () => {
  it('adds each of its five terms', () => {
    const temperature = put([0, 1, 4, 9, 16]);
    const flow = put([0, 0, 1, 0, 0]);
    marchStencil(5, temperature, flow, 1, put([1]), put([2]), put([10]), put([100]), put([0.5]));
    expectValues(flow, [124.5, 428, 932.5]);
    expectValues(temperature, [250, 860, 1874]);
  });
});
