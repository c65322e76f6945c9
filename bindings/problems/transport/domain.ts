// Lines, rectangles and triangle meshes all reduce to control volumes joined by edges.
import type { Condition } from './conditions.js';

/** A place where coefficients are read, between two nodes or on the boundary beside one. */
export interface Site {
  from: number;
  to: number;
  x: number;
  y: number;
  /** The interval or triangle that holds it. */
  element: number;
  /** How far the face lies along the way from `from` to `to`. */
  share: number;
}

/** A face between two control volumes. An edge between two triangles has one in each. */
export interface Face extends Site {
  edge: number;
  /** The face conducts `weightX` Dx + `weightY` Dy. On a grid, one is area over distance. */
  weightX: number;
  weightY: number;
}

/** A face on the boundary of the volume `from`. */
export interface OuterFace extends Site {
  area: number;
  normalX: number;
  normalY: number;
  /** From the node to the face: 0 unless the grid is cell-centred. */
  gap: number;
  condition: Condition;
}

/** The pairs of nodes that exchange flux. */
export interface Edges {
  from: Int32Array;
  to: Int32Array;
}

/** One direction of a grid. */
export interface Axis {
  nodes: Float64Array;
  /** The borders of the control volumes: one more than the nodes. */
  borders: Float64Array;
  isCellCentred: boolean;
  ends: [Condition, Condition];
}

export interface Domain {
  x: Float64Array;
  y: Float64Array;
  volumes: Float64Array;
  /** One for a line, two for a rectangle, none for a mesh. */
  axes: Axis[];
  /** Intervals or triangles that can have their own coefficients. */
  elements?: number;
  outerFaces: OuterFace[];
  listEdges(): Edges;
  /** Visits the inner faces, which are not stored. The object passed is reused. */
  forEachFace(visit: (face: Face) => void): void;
}

export function blankFace(): Face {
  return {
    from: 0,
    to: 0,
    x: NaN,
    y: NaN,
    element: 0,
    share: 0.5,
    edge: 0,
    weightX: NaN,
    weightY: NaN,
  };
}
