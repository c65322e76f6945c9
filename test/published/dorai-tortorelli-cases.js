// The plates of Dorai and Tortorelli (1997): the top edge's temperature from the flux through the
// bottom. Their profiles survive only as figures, so these stand in. As there, the data come from
// the mesh that inverts them; test/problems/heat-flux-2d.test.js has independent data.
import { surfaceHeatFlux2d } from '../../bindings/problems/surface-heat-flux-2d/index.js';
import { buildLevels } from '../../bindings/models/plate/levels.js';
import { buildMesh, edgeLength } from '../../bindings/models/plate/mesh.js';
import { Plate } from '../../bindings/models/plate/plate.js';
import { clockOf } from '../../bindings/core/clock.js';
import { constantSignal } from '../../bindings/core/signal.js';
import { constantTable } from '../../bindings/models/property.js';
import { checkWall } from '../../bindings/models/wall.js';
import { linspace, relativeError } from '../support/measures.js';

function plateCase({ layer, cells, vertices, steps, profile }) {
  const wall = { layers: [{ thickness: 0.5, ...layer }] };
  const time = linspace(0, 0.005 * steps, steps + 1);
  const size = { cellsAlong: cells, cellsThrough: cells / 2, grading: 1 };
  const mesh = buildMesh(checkWall(wall), 1, 0.5, size);
  const zero = constantSignal(0);
  const { reactions } = new Plate({
    mesh,
    levels: buildLevels(clockOf(time), 1, 1).levels,
    origin: 0,
    initial: constantTable(1),
    front: 'temperature',
    back: { held: zero },
    sides: zero,
  }).march((n) => mesh.x.map((x) => profile(x, time[n])));
  const outflow = Array.from(mesh.x, (_, i) =>
    time.map((_, n) => -reactions[n][(i + 1) * mesh.rows - 1] / edgeLength(mesh, i)),
  );
  const x = mesh.x.slice(1, -1);
  const truth = [...time.slice(1)].flatMap((t) => [...x].map((at) => profile(at, t)));

  // The paper weighs each node by its length of edge, and our objective by the first gauge's.
  const unit = edgeLength(mesh, 0);
  function invert({ eps, switchBelow, ...method }, random) {
    const result = surfaceHeatFlux2d({
      ...{ wall, time, x, width: 1, initialTemperature: 1 },
      back: { type: 'temperature', value: 0 },
      sides: { type: 'temperature', value: 0 },
      gauges: outflow.map((flux, i) => ({
        x: mesh.x[i],
        flux: flux.map((value) => -value + (random?.uniform(-1, 1) ?? 0)),
        noise: Math.sqrt(mesh.x[1] / edgeLength(mesh, i) / 3),
      })),
      method: {
        ...{ name: 'finite-elements', unknown: 'temperature', substeps: 1, timeOrder: 1, ...size },
        ...{ verticesAlong: vertices, verticesInTime: vertices, lengthScale: 1, timeScale: 1 },
        ...(eps !== undefined && { alpha: eps / unit }),
        ...(switchBelow && { switchBelow: switchBelow / unit }),
        ...method,
      },
    });
    return {
      ...result,
      error: relativeError(result.surfaceTemperature.data.subarray(x.length), truth),
      objective: result.objective * unit,
      eigenvalues: result.eigenvalues?.map((value) => value * unit),
      codes: result.diagnostics.warnings.map(({ code }) => code),
    };
  }
  return { midFlux: outflow[cells / 2], invert };
}

export const linearPlate = () =>
  plateCase({
    layer: { conductivity: 10, volumetricHeatCapacity: 0.5 },
    ...{ cells: 40, vertices: 9, steps: 10 },
    profile: (x, t) => 1 + 24 * x * (1 - x) ** 2 * Math.sin(15 * Math.PI * t),
  });

const bezier = ([a, b, c, d], u) =>
  a * (1 - u) ** 3 + 3 * b * u * (1 - u) ** 2 + 3 * c * u * u * (1 - u) + d * u ** 3;

/** k = 10 + T² / 4 and c = T, which a table holds just above zero. */
export function nonlinearPlate(steps = 10) {
  const temperature = linspace(-10, 20, 1501);
  return plateCase({
    layer: {
      conductivity: { temperature, value: temperature.map((T) => 10 + 0.25 * T * T) },
      volumetricHeatCapacity: { temperature: [1e-9, 100], value: [1e-9, 100] },
    },
    ...{ cells: 20, vertices: 4, steps },
    profile: (x, t) => 1 + bezier([0, 2, 4, 3], t / (0.005 * steps)) * bezier([0, 2, 0.5, 0], x),
  });
}
