import { checkOptions, checkSamples, isSamples } from '../../core/check.js';
import { invalid } from '../../core/error.js';
import type { Condition } from './conditions.js';
import { blankFace, type Domain, type OuterFace } from './domain.js';
import { MAX_NODES } from './grid.js';

interface Mesh {
  x: Float64Array;
  y: Float64Array;
  /** Three nodes to a triangle, anticlockwise. Side k runs from corner k to the next. */
  corners: Int32Array;
  areas: Float64Array;
}

const nextCorner = (k: number): number => (k % 3 === 2 ? k - 2 : k + 1);

/** Vertex-centred volumes on triangles. `conditionAt` is asked about each outer edge's midpoint. */
export function triangleDomain(
  value: unknown,
  conditionAt: (x: number, y: number) => Condition,
): Domain {
  const mesh = checkMesh(value);
  const { x, y, corners, areas } = mesh;
  const volumes = new Float64Array(x.length);
  corners.forEach((node, k) => (volumes[node] += areas[Math.floor(k / 3)] / 3));
  if (volumes.includes(0)) {
    throw invalid(`Node ${volumes.indexOf(0)} of mesh is in no triangle. Remove it.`);
  }
  const { edges, edgeOfSide, outerSides } = findEdges(mesh);
  return {
    x,
    y,
    volumes,
    axes: [],
    elements: areas.length,
    outerFaces: outerSides.flatMap((side) => halvesOf(mesh, side, conditionAt)),
    listEdges: () => edges,
    forEachFace(visit) {
      const face = blankFace();
      for (let side = 0; side < corners.length; side++) {
        face.edge = edgeOfSide[side];
        face.element = Math.floor(side / 3);
        const a = (face.from = edges.from[face.edge]);
        const b = (face.to = edges.to[face.edge]);
        const apex = corners[nextCorner(nextCorner(side))];
        face.x = (x[a] + x[b] + x[apex]) / 3;
        face.y = (y[a] + y[b] + y[apex]) / 3;
        face.weightX = ((y[a] - y[apex]) * (y[b] - y[apex])) / (4 * areas[face.element]);
        face.weightY = ((x[a] - x[apex]) * (x[b] - x[apex])) / (4 * areas[face.element]);
        visit(face);
      }
    },
  };
}

function checkMesh(value: unknown): Mesh {
  const given = checkOptions('mesh', value, ['x', 'y', 'triangles']);
  const x = checkSamples('mesh.x', given.x, { minLength: 3, maxLength: MAX_NODES });
  const y = checkSamples('mesh.y', given.y, { alignedWith: ['mesh.x', x.length] });
  const corners = checkCorners(given.triangles, x.length);
  const areas = new Float64Array(corners.length / 3).map((_, k) => {
    const [a, b, c] = corners.subarray(3 * k, 3 * k + 3);
    const rising = (x[b] - x[a]) * (y[c] - y[a]);
    const falling = (x[c] - x[a]) * (y[b] - y[a]);
    if (Math.abs(rising - falling) <= 1e-14 * Math.abs(rising)) {
      throw invalid(`Triangle ${k} of mesh.triangles has no area. Remove it.`);
    }
    if (rising < falling) corners.set([c, b], 3 * k + 1);
    return Math.abs(rising - falling) / 2;
  });
  return { x, y, corners, areas };
}

function checkCorners(value: unknown, nodes: number): Int32Array {
  const rule = { integer: true, min: 0, below: nodes, minLength: 3 };
  if (Array.isArray(value) && isSamples(value[0])) {
    const triples = value.flatMap((triple, k) => [
      ...checkSamples(`mesh.triangles[${k}]`, triple, { ...rule, alignedWith: ['a triangle', 3] }),
    ]);
    return Int32Array.from(triples);
  }
  const corners = checkSamples('mesh.triangles', value, rule);
  if (corners.length % 3 === 0) return Int32Array.from(corners);
  throw invalid(`mesh.triangles has ${corners.length} indices. Give three for each triangle.`);
}

function findEdges({ x, corners }: Mesh): {
  edges: { from: Int32Array; to: Int32Array };
  edgeOfSide: Int32Array;
  outerSides: number[];
} {
  const sides = new Map<number, number>();
  const key = (a: number, b: number): number => a * x.length + b;
  const edgeOfSide = new Int32Array(corners.length);
  const from: number[] = [];
  const to: number[] = [];
  corners.forEach((a, side) => {
    const b = corners[nextCorner(side)];
    if (sides.has(key(a, b))) {
      throw invalid(`mesh.triangles overlap at the edge from node ${a} to ${b}. Remove one.`);
    }
    sides.set(key(a, b), side);
    const twin = sides.get(key(b, a));
    edgeOfSide[side] = twin === undefined ? from.length : edgeOfSide[twin];
    if (twin !== undefined) return;
    from.push(a);
    to.push(b);
  });
  const isOuter = (side: number): boolean =>
    !sides.has(key(corners[nextCorner(side)], corners[side]));
  return {
    edges: { from: Int32Array.from(from), to: Int32Array.from(to) },
    edgeOfSide,
    outerSides: [...sides.values()].filter(isOuter),
  };
}

/** Each end of an outer side gets half of it. */
function halvesOf(
  { x, y, corners }: Mesh,
  side: number,
  conditionAt: (x: number, y: number) => Condition,
): OuterFace[] {
  const a = corners[side];
  const b = corners[nextCorner(side)];
  const length = Math.hypot(x[b] - x[a], y[b] - y[a]);
  const condition = conditionAt((x[a] + x[b]) / 2, (y[a] + y[b]) / 2);
  return [a, b].map((node) => ({
    from: node,
    to: node,
    x: x[node],
    y: y[node],
    element: Math.floor(side / 3),
    share: 1,
    area: length / 2,
    normalX: (y[b] - y[a]) / length,
    normalY: (x[a] - x[b]) / length,
    gap: 0,
    condition,
  }));
}
