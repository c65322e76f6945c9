// Fields of position and time, from exact solutions of the heat equation in two dimensions.

export const unitWall = (thickness) => ({
  layers: [{ thickness, conductivity: 1, volumetricHeatCapacity: 1 }],
});

export function fieldOf(positions, time, valueAt) {
  const [width, height] = [positions.length, time.length];
  const data = new Float64Array(width * height);
  for (let i = 0; i < data.length; i++)
    data[i] = valueAt(positions[i % width], time[Math.floor(i / width)]);
  return { data, width, height };
}

/** The temperature and the flux at a depth, for unit conductivity. */
export const sample = ({ u, slope }, depth, positions, time) => ({
  temperature: fieldOf(positions, time, (y, t) => u(depth, y, t)),
  flux: fieldOf(positions, time, (y, t) => -slope(depth, y, t)),
});

export const mapField = (field, change) => ({ ...field, data: field.data.map(change) });

/** Adds a draw of `error()` to each value. */
export const measure = ({ temperature, flux }, error) => ({
  temperature: mapField(temperature, (value) => value + error()),
  flux: mapField(flux, (value) => value + error()),
});

/** A line of heat released at depth `x0` and position `y0`, at time `t0`. */
export function lineSource(x0, y0, t0) {
  const u = (x, y, t) =>
    t > t0 ? Math.exp(-((x - x0) ** 2 + (y - y0) ** 2) / (4 * (t - t0))) / (t - t0) : 0;
  return { u, slope: (x, y, t) => (t > t0 ? (u(x, y, t) * (x0 - x)) / (2 * (t - t0)) : 0) };
}
