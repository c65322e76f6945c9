// Examples 4.1 to 4.3 of Xu, Deng and Wei (2025), with unit heat capacity and exact end values.
const { PI, exp, sin, cos } = Math;

const layer = (thickness, conductivity, source) => ({
  thickness,
  conductivity,
  volumetricHeatCapacity: 1,
  source,
});
const slowDecay = (t) => exp(-0.1 * PI * PI * t);

export const LAYERED_WALLS = {
  A: {
    thickness: 2,
    layers: [layer(1, 1), layer(1, 4)],
    exact: (x, t) =>
      exp((-PI * PI * t) / 4) * (x < 1 ? sin((PI * x) / 2) : sin((PI * (3 - x)) / 4)),
  },
  B: {
    thickness: 1,
    layers: [
      layer(
        2 / 3,
        { depth: [0, 2 / 3], value: [0.1, 0.04] },
        (x, t) => 0.09 * PI * slowDecay(t) * (cos(PI * x) - PI * x * sin(PI * x)),
      ),
      layer(1 / 3, 0.01, (x, t) => 0.06 * PI * PI * slowDecay(t) * sin(4 * PI * x)),
    ],
    exact: (x, t) => slowDecay(t) * (x < 2 / 3 ? sin(PI * x) : sin(4 * PI * x)),
  },
  C: {
    thickness: 2.5,
    layers: [
      layer(
        1,
        { depth: [0, 1], value: [2 / PI ** 2, 1 / PI ** 2] },
        (x, t) => exp(-t) * ((1 - x) * sin(PI * x) + cos(PI * x) / PI),
      ),
      layer(1, 2 / PI ** 2, (x, t) => exp(-t) * (0.5 * x * sin(PI * x) - (2 / PI) * cos(PI * x))),
      layer(
        0.5,
        4 / PI ** 2,
        (x, t) => exp(-t) * (0.75 * x * sin(PI * x) - (2 / PI) * cos(PI * x)),
      ),
    ],
    exact: (x, t) => exp(-t) * sin(PI * x) * (x < 1 ? 1 : x < 2 ? x / 2 : x / 4),
  },
};
