// Prints the table of docs/sideways-heat.md.
import { sidewaysHeat } from '../../build/lib/index.js';
import { rampResponse, unitWall } from '../../test/support/conduction.js';
import { linspace, medianOfDraws, rmsError } from '../../test/support/measures.js';

const METHODS = [
  { name: 'mollification' },
  { name: 'mollification', form: 'euler' },
  { name: 'taylor' },
  { name: 'taylor', derivatives: 'central' },
  { name: 'taylor', derivatives: 'forward' },
  { name: 'time-differences' },
];

/** Under Beck's triangle of flux, at a distance from the heated face. */
function rise(distance, t) {
  const ramp = (start) => rampResponse(distance, t - start, 1);
  return ramp(0.24) - 2 * ramp(0.84) + ramp(1.44);
}

function errorOf(method, intervals) {
  const time = linspace(0, 2, intervals + 1);
  const [front, back] = [1, 0].map((distance) => time.map((t) => rise(distance, t)));
  const middle = (values) => values.slice(intervals / 10, -intervals / 10);
  return medianOfDraws(15, (random) => {
    const temperature = front.map((value) => value + 0.0017 * random.gaussian());
    const result = sidewaysHeat({ wall: unitWall(1), time, temperature, flux: 0, method });
    return rmsError(middle(result.temperature), middle(back));
  });
}

console.log('| Method | 31 samples | 201 | 2001 |\n|-|-|-|-|');
for (const method of METHODS) {
  const errors = [30, 200, 2000].map((intervals) => errorOf(method, intervals).toPrecision(2));
  console.log(`| \`${Object.values(method).join(', ')}\` | ${errors.join(' | ')} |`);
}
