/** The factors of I + weight S: the pivots' inverses, and the carries forward and back. */
function factor({ lower, diagonal, upper }, weight, size) {
  const [scale, forward, back] = [0, 1, 2].map(() => new Float64Array(size));
  for (let i = 0, ratio = 0; i < diagonal.length; i++) {
    scale[i] = 1 / (1 + weight * (diagonal[i] + lower[i] * ratio));
    forward[i] = -weight * lower[i] * scale[i];
    back[i] = ratio = -weight * upper[i] * scale[i];
  }
  const [before, own, after] = [lower, diagonal, upper].map((band) => {
    const padded = new Float64Array(size);
    padded.set(band);
    return padded;
  });
  return { before, own, after, scale, forward, back };
}

/** Douglas steps of u' = -(Sx + Sy) u + f: factored once, two rows at a time, in fused passes. */
export function adiSteps(alongX, alongY, start, load, { dt, theta, steps }) {
  const width = alongX.diagonal.length;
  const height = alongY.diagonal.length;
  const rows = height + (height & 1);
  const x = factor(alongX, theta * dt, width);
  const y = factor(alongY, theta * dt, rows);
  const [u, force, work] = [0, 1, 2].map(() => new Float64Array(width * (rows + 2)));
  u.set(start, width);
  force.set(load, width);
  for (let step = 0; step < steps; step++) {
    for (let j = 0; j < rows; j += 2) sweepRows(x, y, j, width, u, force, work);
    for (let j = rows - 2; j >= 0; j -= 2) finishRows(y.back, j, width, dt, u, work);
  }
  return u.subarray(width, width * (height + 1));
}

function sweepRows({ before, own, after, scale, forward, back }, y, j, width, u, force, work) {
  const first = (j + 1) * width;
  const belowA = y.before[j],
    ownA = y.own[j],
    aboveA = y.after[j];
  const belowB = y.before[j + 1],
    ownB = y.own[j + 1],
    aboveB = y.after[j + 1];
  let a = 0,
    leftA = 0,
    hereA = u[first];
  let b = 0,
    leftB = 0,
    hereB = u[first + width];
  for (let i = 0, p = first, q = first + width; i < width; i++, p++, q++) {
    const rightA = u[p + 1],
      rightB = u[q + 1];
    const left = before[i],
      here = own[i],
      right = after[i],
      pivot = scale[i],
      carry = forward[i];
    const outA = left * leftA + right * rightA + (here + ownA) * hereA;
    const outB = left * leftB + right * rightB + (here + ownB) * hereB;
    const endsA = belowA * u[p - width] + aboveA * hereB;
    const endsB = belowB * hereA + aboveB * u[q + width];
    work[p] = a = pivot * (force[p] - outA - endsA) + carry * a;
    work[q] = b = pivot * (force[q] - outB - endsB) + carry * b;
    leftA = hereA;
    hereA = rightA;
    leftB = hereB;
    hereB = rightB;
  }
  const scaleA = y.scale[j],
    carryA = y.forward[j],
    scaleB = y.scale[j + 1],
    carryB = y.forward[j + 1];
  for (let i = width - 1, p = first + i, q = p + width; i >= 0; i--, p--, q--) {
    const carry = back[i];
    a = work[p] + carry * a;
    b = work[q] + carry * b;
    const eliminated = scaleA * a + carryA * work[p - width];
    work[p] = eliminated;
    work[q] = scaleB * b + carryB * eliminated;
  }
}

function finishRows(back, j, width, dt, u, work) {
  const carryA = back[j],
    carryB = back[j + 1];
  for (let p = (j + 1) * width, q = p + width, end = q; p < end; p++, q++) {
    const b = work[q] + carryB * work[q + width];
    const a = work[p] + carryA * b;
    work[p] = a;
    u[p] += dt * a;
    u[q] += dt * b;
  }
}
