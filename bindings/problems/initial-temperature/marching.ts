// Murio (1993): march with no initial condition, and read the profile off the first time.
import { checkNumber, isRecord } from '../../core/check.js';
import { brief } from '../../core/describe.js';
import { invalid } from '../../core/error.js';
import { stage } from '../../core/progress.js';
import { extent } from '../../core/statistics.js';
import type { ProgressCallback } from '../../core/types.js';
import { inFront } from '../../models/initial-profile.js';
import { evenNodes } from '../../models/nodes.js';
import { checkTable, constantTable, type Table } from '../../models/property.js';
import { checkMarched, checkMarchSteps, StationMarch } from '../../models/station-march.js';
import { stationOf } from '../../models/station.js';
import { checkMarchRadius, marchRadiusRange } from '../../regularize/march-radius.js';
import { quasiOptimal } from '../../regularize/quasi-optimality.js';
import { refuseOptions } from '../../solvers/arguments.js';
import type { ProfileProblem } from './problem.js';
import type { InitialTemperatureResult } from './types.js';

export function marchProfile(
  problem: ProfileProblem,
  parameters: Record<string, unknown>,
  progress: ProgressCallback,
): InitialTemperatureResult {
  const { options, depths, logs } = problem;
  refuseOptions(
    { ...options },
    ['radiation', 'source', 'contraction'],
    'does not apply to the method "marching"',
  );
  const behind = checkBehind(options.behind);
  const station = stationOf(logs, { ...problem, behind }, 'behind');
  const { record, log } = station;
  if (record.elapsed[0] > 0) {
    throw invalid(
      'sensors[0] has no reading at the first time, which a march needs. Start time at its first reading, or use the method "fixed-point".',
    );
  }
  const steps = checkMarchSteps(parameters.steps);
  const ends = [0, behind ? log.depth : Math.max(log.depth, extent(depths)[1])].filter(
    (end) => end !== log.depth,
  );
  if (ends.length === 0) {
    throw invalid(
      'Nothing lies between sensors[0] and the depths that are unknown. Give depths beyond the sensor, and leave out behind.',
    );
  }
  const marches = ends.map((end) => new StationMarch(station, end, steps));
  const start = Float64Array.of(0);
  const profileAt = (radius: number, at: number[]): Float64Array => {
    const profile = Float64Array.from(at, (depth) => (behind ? inFront(behind, depth) : NaN));
    marches.forEach((march, k) => {
      const within = [...at.keys()].filter((d) =>
        ends[k] === 0 ? at[d] <= log.depth : at[d] >= log.depth,
      );
      const histories = march.carry(
        radius,
        within.map((d) => at[d]),
        start,
      );
      within.forEach((d, j) => (profile[d] = histories[j].temperature[0]));
    });
    return profile;
  };

  const slowest = marches.reduce((a, b) => (b.delay > a.delay ? b : a));
  const [least, widest] = marchRadiusRange(record, slowest.delay);
  // A radius beyond the diffusion time flattens every profile, which would pass for agreement.
  const most = Math.max(least, Math.min(widest, slowest.delay / 4));
  const compared = [...evenNodes(0, Math.max(log.depth, ...ends), 24)];
  const given = checkMarchRadius(parameters.radius, record);
  const radius =
    given ??
    quasiOptimal(
      (width) => profileAt(width, compared),
      { least, usual: most, most },
      stage(progress, 0, 0.9),
    );
  const temperature = profileAt(radius, depths);
  checkMarched([temperature]);
  const { histories, diagnostics } = marches[0].solve({ radius, steps }, [0], () => {});
  // That warning is about the far flux, which may well be nil. The rule has judged the profile itself.
  const warnings = diagnostics.warnings.filter(
    ({ code }) => given !== undefined || code !== 'noise-amplified',
  );
  const span = Math.abs(slowest.nodes[slowest.nodes.length - 1] - log.depth);
  // A half wave of this length decays within one radius.
  const resolution = Math.PI * span * Math.sqrt(radius / slowest.delay);
  const message = `Only the smoothest part of the profile can be found. Features narrower than about ${brief(resolution)} m fade within the radius of ${brief(radius)} s, and distort the rest if they are there.`;
  return {
    depths: Float64Array.from(depths),
    temperature,
    resolution,
    surfaceTemperature: histories[0].temperature,
    diagnostics: {
      ...diagnostics,
      rule: given === undefined ? 'quasi-optimality' : 'given',
      warnings: [...warnings, { code: 'low-resolution', message }],
    },
  };
}

function checkBehind(input: unknown): Table | undefined {
  if (input === undefined) return undefined;
  return isRecord(input)
    ? checkTable('behind', input, 'depth', {}, true)
    : constantTable(checkNumber('behind', input));
}
