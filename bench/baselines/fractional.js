// The twin of convolveWithPower for straight pieces: the same sum of exponentials, two at a time.

const RECIPROCALS = Float64Array.from({ length: 10 }, (_, k) => 1 / k);

function smallMoment(a, power) {
  let sum = 0;
  for (let r = 6; r >= 0; r--) sum = RECIPROCALS[power + r + 1] - a * RECIPROCALS[r + 1] * sum;
  return sum;
}

/** Three numbers for each rate. The two chains of doublings run side by side. */
function tabulate(a, table) {
  const b = a * Math.SQRT2;
  let meanA = smallMoment(a, 0);
  let meanB = smallMoment(b, 0);
  let firstA = smallMoment(a, 1);
  let firstB = smallMoment(b, 1);
  let lossA = -a * meanA;
  let lossB = -b * meanB;
  for (let k = 0; k < table.length; k += 6) {
    table[k] = lossA;
    table[k + 1] = meanA;
    table[k + 2] = firstA;
    table[k + 3] = lossB;
    table[k + 4] = meanB;
    table[k + 5] = firstB;
    const halvesA = 2 + lossA;
    const halvesB = 2 + lossB;
    firstA = 0.25 * ((1 + lossA) * meanA + halvesA * firstA);
    firstB = 0.25 * ((1 + lossB) * meanB + halvesB * firstB);
    meanA *= 0.5 * halvesA;
    meanB *= 0.5 * halvesB;
    lossA *= halvesA;
    lossB *= halvesB;
  }
}

export function convolveWithPower({ widths, coefficients }, order, { slowest, weights }) {
  const [levels, slopes] = coefficients;
  const result = new Float64Array(widths.length + 1);
  const states = new Float64Array(weights.length);
  const table = new Float64Array(3 * weights.length);
  const slopeShare = order / (order + 1);
  let width = -1;
  let widthPower = 0;
  for (let i = 0; i < widths.length; i++) {
    if (widths[i] !== width) {
      width = widths[i];
      widthPower = width ** order;
      tabulate(slowest * width, table);
    }
    const level = width * levels[i];
    const slope = width * slopes[i];
    let pastA = 0;
    let pastB = 0;
    for (let l = 0, k = 0; l < states.length; l += 2, k += 6) {
      const fadedA = states[l] + table[k] * states[l];
      const fadedB = states[l + 1] + table[k + 3] * states[l + 1];
      pastA += weights[l] * fadedA;
      pastB += weights[l + 1] * fadedB;
      states[l] = fadedA + (level * table[k + 1] + slope * table[k + 2]);
      states[l + 1] = fadedB + (level * table[k + 4] + slope * table[k + 5]);
    }
    result[i + 1] = pastA + pastB + widthPower * (levels[i] + slopeShare * slopes[i]);
  }
  return result;
}
