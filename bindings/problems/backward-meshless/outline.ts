// A polygon, and evenly spread points in it. Positions and times are scaled to [-1/2, 1/2].

export interface Point {
  x: number;
  y: number;
  t: number;
}

export type Corner = [x: number, y: number];

/** Its corners, anticlockwise. */
export type Outline = Corner[];

const sidesOf = (outline: Outline): [Corner, Corner][] =>
  outline.map((corner, i) => [corner, outline[(i + 1) % outline.length]]);

/** Positive if the corners run anticlockwise. */
export function signedArea(outline: Outline): number {
  return sidesOf(outline).reduce((sum, [a, b]) => sum + a[0] * b[1] - a[1] * b[0], 0) / 2;
}

export function contains(outline: Outline, x: number, y: number): boolean {
  let isInside = false;
  for (let i = 0, j = outline.length - 1; i < outline.length; j = i++) {
    const [[ax, ay], [bx, by]] = [outline[j], outline[i]];
    if (ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay)) isInside = !isInside;
  }
  return isInside;
}

/** The distance to the nearest side, and its outward normal. At a corner the two normals are averaged. */
export function nearestSide(
  outline: Outline,
  x: number,
  y: number,
): { distance: number; normal: Corner } {
  const tie = 1e-9;
  let distance = Infinity;
  let normal: Corner = [0, 0];
  for (const [[ax, ay], [bx, by]] of sidesOf(outline)) {
    const length = Math.hypot(bx - ax, by - ay);
    if (length === 0) continue;
    const [dx, dy] = [(bx - ax) / length, (by - ay) / length];
    const along = Math.max(0, Math.min((x - ax) * dx + (y - ay) * dy, length));
    const gap = Math.hypot(ax + along * dx - x, ay + along * dy - y);
    if (gap > distance + tie) continue;
    normal = gap < distance - tie ? [dy, -dx] : [normal[0] + dy, normal[1] - dx];
    distance = Math.min(distance, gap);
  }
  return { distance, normal };
}

/** Halton's (1960) sequence, on (-1/2, 1/2). */
function halton(index: number, base: number): number {
  let value = -0.5;
  for (let rest = index, unit = 1 / base; rest > 0; rest = Math.floor(rest / base), unit /= base) {
    value += unit * (rest % base);
  }
  return value;
}

/** Points in the plate, at one time or spread over all. */
export function pointsInside(outline: Outline, count: number, time?: number): Point[] {
  const [width, height] = [0, 1].map(
    (axis) => 2 * Math.max(...outline.map((corner) => corner[axis])),
  );
  const points: Point[] = [];
  for (let i = 1; points.length < count; i++) {
    const [x, y] = [width * halton(i, 2), height * halton(i, 3)];
    if (contains(outline, x, y)) points.push({ x, y, t: time ?? halton(i, 5) });
  }
  return points;
}

/** Points evenly spaced along the edge, at times spread over all. */
export function pointsOnEdge(outline: Outline, count: number): Point[] {
  const sides = sidesOf(outline);
  const lengths = sides.map(([a, b]) => Math.hypot(b[0] - a[0], b[1] - a[1]));
  const spacing = lengths.reduce((sum, length) => sum + length) / count;
  const points: Point[] = [];
  let along = spacing / 2;
  sides.forEach(([[ax, ay], [bx, by]], i) => {
    for (; along < lengths[i]; along += spacing) {
      const share = along / lengths[i];
      points.push({
        x: ax + share * (bx - ax),
        y: ay + share * (by - ay),
        t: halton(points.length + 1, 2),
      });
    }
    along -= lengths[i];
  });
  return points;
}
