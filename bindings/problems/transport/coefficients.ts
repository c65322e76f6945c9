import {
  checkNumber,
  checkSamples,
  isRecord,
  isSamples,
  type NumberRule,
  obeys,
} from '../../core/check.js';
import { describe } from '../../core/describe.js';
import { invalid } from '../../core/error.js';
import { readField } from '../../core/field.js';
import type { Domain, Site } from './domain.js';

/** A coefficient of the equation. Times are elapsed times. */
export interface Coefficient {
  /** Only a `'function'` can depend on t and u. */
  kind: 'constant' | 'array' | 'function';
  atNode(node: number, t: number, u: number): number;
  /** On a face, given u at its two nodes. */
  atSite(site: Site, t: number, from: number, to: number): number;
}

type Formula = (x: number, y: number, t: number, u: number) => number;

/** A function may pass its lower bound by this share of its largest value, as rounding does. */
const UNDERSHOOT = 1e-6;

export function constantCoefficient(value: number): Coefficient {
  return { kind: 'constant', atNode: () => value, atSite: () => value };
}

/** Reads quantities that are given over one domain. */
export class CoefficientReader {
  private readonly domain: Domain;
  private readonly origin: number;

  /** `origin` is the caller's first time. */
  constructor(domain: Domain, origin: number) {
    this.domain = domain;
    this.origin = origin;
  }

  /** `elements` allows an array with that many values, one per interval or triangle. */
  read(name: string, value: unknown, rule: NumberRule = {}, elements?: number): Coefficient {
    const { x, y } = this.domain;
    if (typeof value === 'number' || value === undefined) {
      return constantCoefficient(checkNumber(name, value, rule));
    }
    if (typeof value === 'function') {
      const at = this.checked(name, value as (...values: number[]) => unknown, rule);
      return {
        kind: 'function',
        atNode: (node, t, u) => at(x[node], y[node], t, u),
        atSite: (site, t, from, to) =>
          (at(site.x, site.y, t, from) + at(site.x, site.y, t, to)) / 2,
      };
    }
    const isPerElement = isSamples(value) && value.length === elements && elements !== x.length;
    const values = isPerElement
      ? checkSamples(name, value, rule)
      : this.nodalArray(name, value, rule);
    return {
      kind: 'array',
      atNode: (node) => values[node],
      atSite: isPerElement
        ? ({ element }) => values[element]
        : ({ from, to, share }) => values[from] + share * (values[to] - values[from]),
    };
  }

  /** Between cells, which each have their own value, the two half cells conduct in series. */
  readDiffusivity(name: string, value: unknown): Coefficient {
    const { axes, elements } = this.domain;
    const given = this.read(name, value, { min: 0, unit: 'm²/s' }, elements);
    if (given.kind === 'constant' || !axes[0]?.isCellCentred) return given;
    const atSite: Coefficient['atSite'] = ({ from, to, share }, t, uFrom, uTo) => {
      // Each half is averaged over both values of u, or a front would stall where D(u) is 0.
      const half = (node: number): number =>
        (given.atNode(node, t, uFrom) + given.atNode(node, t, uTo)) / 2;
      return from === to ? half(from) : 1 / (share / half(from) + (1 - share) / half(to));
    };
    return { ...given, atSite };
  }

  /** A quantity that depends on position alone, at the nodes. */
  readNodal(name: string, value: unknown, rule: NumberRule = {}): Float64Array {
    const { x, y, axes } = this.domain;
    if (typeof value === 'number' || value === undefined) {
      return new Float64Array(x.length).fill(checkNumber(name, value, rule));
    }
    if (typeof value !== 'function') return this.nodalArray(name, value, rule);
    return x.map((_, node) => {
      const place = axes.length === 1 ? [x[node]] : [x[node], y[node]];
      const result: unknown = value(...place);
      return obeys(result, rule)
        ? result
        : checkNumber(`${name}(${place.join(', ')})`, result, rule);
    });
  }

  private nodalArray(name: string, value: unknown, rule: NumberRule): Float64Array {
    const { x, axes } = this.domain;
    if (isRecord(value) && axes.length === 2) {
      const { data, width, height } = readField(name, value);
      const [columns, rows] = axes.map(({ nodes }) => nodes.length);
      if (width === columns && height === rows) return checkSamples(`${name}.data`, data, rule);
      throw invalid(
        `${name} is ${width} by ${height}. Give ${columns} by ${rows}, as the grid has.`,
      );
    }
    if (!isSamples(value)) {
      throw invalid(`${name} must be a number, an array or a function, not ${describe(value)}.`);
    }
    const owner = axes[0]?.isCellCentred
      ? 'the grid of cells'
      : axes.length === 1
        ? 'x'
        : 'the grid';
    return checkSamples(name, value, { ...rule, alignedWith: [owner, x.length] });
  }

  private checked(
    name: string,
    given: (...values: number[]) => unknown,
    rule: NumberRule,
  ): Formula {
    const isLine = this.domain.axes.length === 1;
    const least = rule.min ?? -Infinity;
    let largest = 0;
    return (x, y, elapsed, u) => {
      const t = this.origin + elapsed;
      const result = isLine ? given(x, t, u) : given(x, y, t, u);
      if (typeof result === 'number' && Number.isFinite(result)) {
        if (result > largest) largest = result;
        if (result >= least - UNDERSHOOT * largest) return Math.max(result, least);
      }
      const values = isLine ? [x, t, u] : [x, y, t, u];
      return checkNumber(`${name}(${values.join(', ')})`, result, rule);
    };
  }
}
