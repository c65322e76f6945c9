/**
 * A function that is smooth between corners and constant beyond them, as `parts` quadratics from
 * each corner to the next, with its integral. The curve's argument and integral are measured from
 * `origin`, which must be a corner. The layout is that of assembly/conduction.ts.
 */
export function quadraticPieces(
  corners: Float64Array,
  valueAt: (x: number) => number,
  parts: number,
  origin: number,
): Float64Array {
  const pieces = [[corners[0] - origin, corners[0] - origin, 0, valueAt(corners[0]), 0, 0]];
  let integral = 0;
  let integralAtOrigin = 0;
  corners.forEach((corner, i) => {
    if (corner === origin) integralAtOrigin = integral;
    if (i === corners.length - 1) {
      pieces.push([Infinity, corner - origin, integral, valueAt(corner), 0, 0]);
      return;
    }
    const width = (corners[i + 1] - corner) / parts;
    for (let part = 0; part < parts && width > 0; part++) {
      const from = corner + part * width;
      const to = part === parts - 1 ? corners[i + 1] : corner + (part + 1) * width;
      const [first, middle, last] = [from, (from + to) / 2, to].map(valueAt);
      const slope = (4 * middle - 3 * first - last) / width;
      const curvature = (2 * (first - 2 * middle + last)) / width ** 2;
      pieces.push([to - origin, from - origin, integral, first, slope, curvature]);
      integral += (width * (first + 4 * middle + last)) / 6;
    }
  });
  for (const piece of pieces) piece[2] -= integralAtOrigin;
  return Float64Array.from(pieces.flat());
}
