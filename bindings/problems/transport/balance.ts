import { invalid } from '../../core/error.js';
import type { Edges, OuterFace, Site } from './domain.js';
import { hasFixedFaces, heldFaces, heldValue, isHeld, type Problem } from './problem.js';
import { averagingWiggles, effectiveDiffusivity } from './weighting.js';

/** The flux along an edge is `flow` u_from - `conductance` (u_to - u_from). */
interface Coupling {
  flow: Float64Array;
  conductance: Float64Array;
  peclet: number;
}

/** The flux out through an outer face is `loss` u - `gain` times the condition's value. */
interface Exchange {
  loss: number;
  gain: number;
}

/** The finite-volume balance of a problem: what enters each volume, at a time and a state. */
export class Balance {
  readonly problem: Problem;
  readonly edges: Edges;
  /** Capacity times volume, and 0 at a held node. */
  readonly mass: Float64Array;
  readonly held: OuterFace[];
  /** The outer faces of nodes that are not held. */
  readonly open: OuterFace[];
  /** Edges stay fitted once they need it, or a nonlinear solve could flip them for ever. */
  private readonly isFitted: Uint8Array;
  private readonly fixed?: Coupling;

  constructor(problem: Problem) {
    const { domain, capacity } = problem;
    this.problem = problem;
    this.edges = domain.listEdges();
    this.mass = domain.volumes.map((volume, node) => volume * capacity[node]);
    this.held = heldFaces(domain);
    for (const { from } of this.held) this.mass[from] = 0;
    this.open = domain.outerFaces.filter((face) => !isHeld(face) && this.mass[face.from] > 0);
    this.isFitted = new Uint8Array(this.edges.from.length + this.mass.length);
    if (hasFixedFaces(problem)) this.fixed = this.couple(0, this.mass);
  }

  /** The coupling of every edge, with its coefficients read at u plus a shift for each end. */
  couple(t: number, u: Float64Array, shiftFrom = 0, shiftTo = 0): Coupling {
    if (this.fixed) return this.fixed;
    const { domain, diffusivity, velocity } = this.problem;
    const flow = new Float64Array(this.edges.from.length);
    const conductance = new Float64Array(flow.length);
    const isIsotropic = diffusivity[0] === diffusivity[1];
    let peclet = 0;
    domain.forEachFace((face) => {
      const { from, to, edge, weightX, weightY } = face;
      const a = u[from] + shiftFrom;
      const b = u[to] + shiftTo;
      const dx = domain.x[to] - domain.x[from];
      const dy = domain.y[to] - domain.y[from];
      const alongX = diffusivity[0].atSite(face, t, a, b);
      const alongY = isIsotropic ? alongX : diffusivity[1].atSite(face, t, a, b);
      const along = alongX + ((alongY - alongX) * dy * dy) / (dx * dx + dy * dy);
      const s =
        (dx && dx * velocity[0].atSite(face, t, a, b)) +
        (dy && dy * velocity[1].atSite(face, t, a, b));
      const weight = weightX + weightY;
      const anisotropy = weightX * (alongX - along) + weightY * (alongY - along);
      flow[edge] += weight * s;
      conductance[edge] += weight * this.weigh(edge, face, along, s) + anisotropy;
      if (weight !== 0 && Math.abs(s) > peclet * along) peclet = Math.abs(s) / along;
    });
    return { flow, conductance, peclet };
  }

  /** The law of an open face, where its node has the value u. */
  exchange(face: OuterFace, t: number, u: number): Exchange {
    const { condition, area, gap, normalX, normalY, x, y } = face;
    if (condition.isFlux) return { loss: 0, gain: area };
    const outside = condition.fixesValue ? heldValue(face, t) : u;
    const [vx, vy] = this.problem.velocity.map((part) => part.atSite(face, t, u, outside));
    const [dx, dy] = this.problem.diffusivity.map((part) => part.atSite(face, t, u, outside));
    const speed = vx * normalX + vy * normalY;
    const diffusivity = dx * normalX ** 2 + dy * normalY ** 2;
    const a = condition.a.at(x, y, t);
    // du/dn = (value - a u) / resistance, once u on the face is eliminated.
    const resistance = condition.b.at(x, y, t) + a * gap;
    if (resistance === 0) {
      throw invalid(
        `${condition.name}.b leaves du/dn undefined. Keep it away from 0, or use type 'value'.`,
      );
    }
    const flag = this.edges.from.length + face.from;
    const gain = (area * this.weigh(flag, face, diffusivity, speed * gap)) / resistance;
    return { loss: area * speed + a * gain, gain };
  }

  /** The flux out through an open face. */
  outflow(face: OuterFace, t: number, u: number): number {
    const { loss, gain } = this.exchange(face, t, u);
    return loss * u - gain * face.condition.value.at(face.x, face.y, t);
  }

  /** Adds what the faces and the reaction bring to each volume, each with its weight. */
  addInflow(out: Float64Array, t: number, u: Float64Array, faces: number, source: number): void {
    const { domain, reaction } = this.problem;
    for (let node = 0; node < u.length && source !== 0; node++) {
      if (this.mass[node] === 0) continue;
      out[node] += source * domain.volumes[node] * reaction.atNode(node, t, u[node]);
    }
    if (faces === 0) return;
    const { from, to } = this.edges;
    const { flow, conductance } = this.couple(t, u);
    for (let edge = 0; edge < from.length; edge++) {
      const here = u[from[edge]];
      const flux = faces * (flow[edge] * here - conductance[edge] * (u[to[edge]] - here));
      out[from[edge]] -= flux;
      out[to[edge]] += flux;
    }
    for (const face of this.open) out[face.from] -= faces * this.outflow(face, t, u[face.from]);
  }

  private weigh(flag: number, { share }: Site, diffusivity: number, s: number): number {
    const { weighting } = this.problem.scheme;
    if (weighting !== 'auto') return effectiveDiffusivity(weighting, diffusivity, s, share);
    if (averagingWiggles(diffusivity, s, share)) this.isFitted[flag] = 1;
    return effectiveDiffusivity(this.isFitted[flag] ? 'fitted' : 'averaged', diffusivity, s, share);
  }
}
