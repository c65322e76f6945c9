import { describe, expect, it } from 'vitest';
import { identifyForcing } from '../../bindings/index.js';
import { expectRefusal } from '../support/errors.js';
import { linspace, maxError, mean, relativeError } from '../support/measures.js';
import { createRandom } from '../support/random.js';

const { cos, sin } = Math;
const time = linspace(0, 6, 301);

function rotation() {
  const random = createRandom(1);
  const state = [cos, (t) => 2 * sin(t)].map((at) =>
    time.map((t) => at(t) + 0.003 * random.gaussian()),
  );
  return {
    time,
    state,
    dynamics: [
      [0, -1],
      [1, 0],
    ],
  };
}

describe('identifyForcing', () => {
  it('finds the force on a damped pendulum, with error bars that cover it', () => {
    const random = createRandom(2);
    const dynamics = (t, [y], [rate]) => -9 * sin(y) - 0.5 * rate;
    const truth = time.map((t) => -4 * sin(2 * t) - dynamics(t, [sin(2 * t)], [2 * cos(2 * t)]));
    const state = time.map((t) => sin(2 * t) + 0.003 * random.gaussian());
    const { forcing, forcingError } = identifyForcing({ time, state, dynamics, order: 2 });
    expect(relativeError(forcing[0], truth)).toBeLessThan(0.03);
    const covered = truth.map((p, i) => Math.abs(forcing[0][i] - p) < 2 * forcingError[0][i]);
    expect(mean(covered)).toBeGreaterThan(0.85);
  });

  it.each(['spline', 'mollification'])('repeats a result of %s from its parameters', (name) => {
    const first = identifyForcing({ ...rotation(), method: name });
    expect(relativeError(first.forcing[0], time.map(sin))).toBeLessThan(0.05);
    const again = identifyForcing({
      ...rotation(),
      method: { name, ...first.diagnostics.parameters },
    });
    expect(again.diagnostics.rule).toBe('given');
    expect(maxError(again.forcing[1], first.forcing[1])).toBeLessThan(1e-8);
  });

  it.each([1e-12, 1e12])('is indifferent to a unit of %d', (scale) => {
    const { state, dynamics } = rotation();
    const { forcing } = identifyForcing({
      time: time.map((t) => (t + 100) * scale),
      state: state.map((record) => record.map((y) => y * scale)),
      dynamics: dynamics.map((row) => row.map((entry) => entry / scale)),
    });
    expect(maxError(forcing[0], identifyForcing(rotation()).forcing[0])).toBeLessThan(1e-6);
  });

  it('bridges missing samples, and masks a long missing end', () => {
    const input = rotation();
    input.state[0].fill(NaN, 100, 105);
    input.state[1].fill(NaN, 200);
    const { forcing, diagnostics } = identifyForcing(input);
    expect(maxError(forcing[0].slice(10, 190), time.slice(10, 190).map(sin))).toBeLessThan(0.03);
    expect(forcing[0][300]).toBeNaN();
    expect(diagnostics.warnings.find(({ code }) => code === 'masked').message).toMatch(
      /^state\[1\]/,
    );
  });

  it.each([
    [{ dynamic: 1 }, /Did you mean "dynamics"/],
    [{ dynamics: [[1]] }, /the 2 rows of a matrix/],
    [{ dynamics: () => [1, NaN] }, /dynamics\(0, state\)\[1\]/],
    [{ dynamics: () => 1 }, /has 1 values but state has 2/],
    [{ state: [time, [1, 2]] }, /state\[1\] has 2 values/],
    [{ state: [time, time.map(() => NaN)] }, /^state\[1\]/],
    [{ order: 3 }, /order/],
    [{ noise: [1] }, /noise has 1 values/],
    [{ method: { name: 'mollification', 'radius[2]': 1 } }, /numbered 0 to 1/],
    [{ method: { name: 'mollification', 'radus[0]': 1 } }, /Did you mean "radius"/],
  ])('refuses bad input %#', (change, message) => {
    expectRefusal(() => identifyForcing({ ...rotation(), ...change }), message);
  });
});
