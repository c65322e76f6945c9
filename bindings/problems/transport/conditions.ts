import { checkChoice, checkNumber, checkOptions, isRecord, obeys } from '../../core/check.js';
import type { Clock } from '../../core/clock.js';
import { describe } from '../../core/describe.js';
import { invalid } from '../../core/error.js';
import { checkSignal } from '../../core/signal.js';
import type { Warning } from '../../core/types.js';

/** A boundary quantity, at a place and an elapsed time. */
interface BoundaryValue {
  isConstant: boolean;
  at(x: number, y: number, t: number): number;
}

/** An inward flux of `value`, or else a u + b du/dn = `value`. */
export interface Condition {
  name: string;
  isFlux: boolean;
  /** b is zero throughout. */
  fixesValue: boolean;
  a: BoundaryValue;
  b: BoundaryValue;
  value: BoundaryValue;
}

/** Reads the conditions of one problem, and collects their warnings. */
export class ConditionReader {
  readonly warnings: Warning[] = [];
  private readonly clock: Clock;
  private readonly dimensions: number;

  constructor(clock: Clock, dimensions: number) {
    this.clock = clock;
    this.dimensions = dimensions;
  }

  /** `direction` is -1 where a gradient is measured against the outward normal. */
  read(name: string, value: unknown, direction = 1, otherKeys: string[] = []): Condition {
    const keys = ['type', 'value', ...otherKeys];
    const given = checkOptions(name, value ?? { type: 'flux', value: 0 }, [...keys, 'a', 'b']);
    const type = checkChoice(`${name}.type`, given.type ?? null, [
      'value',
      'flux',
      'gradient',
      'robin',
    ]);
    if (type !== 'robin') checkOptions(name, given, keys);
    const implied = type === 'value' ? { a: 1, b: 0 } : { a: 0, b: direction };
    const factors = type === 'robin' ? given : implied;
    const a = this.readValue(`${name}.a`, factors.a);
    const b = this.readValue(`${name}.b`, factors.b);
    const fixesValue = b.isConstant && b.at(0, 0, 0) === 0;
    return {
      name,
      isFlux: type === 'flux',
      fixesValue,
      a,
      b,
      value: this.readValue(`${name}.value`, given.value),
    };
  }

  /** Reads one condition or a list with `where`, and returns the choice for a point. */
  readParts(name: string, value: unknown): (x: number, y: number) => Condition {
    const list: unknown[] = Array.isArray(value) ? value : [value];
    const parts = list.map((part, k) => {
      const label = list === value ? `${name}[${k}]` : name;
      const where = (isRecord(part) ? part.where : undefined) ?? (() => true);
      if (typeof where !== 'function') {
        throw invalid(`${label}.where must be a function (x, y), not ${describe(where)}.`);
      }
      return { where, condition: this.read(label, part, 1, ['where']) };
    });
    const closed = this.read(name, undefined);
    return (x, y) => parts.find(({ where }) => where(x, y))?.condition ?? closed;
  }

  private readValue(name: string, value: unknown): BoundaryValue {
    if (typeof value === 'function' && this.dimensions === 2) {
      const at: BoundaryValue['at'] = (x, y, elapsed) => {
        const t = this.clock.origin + elapsed;
        const result: unknown = value(x, y, t);
        return obeys(result, {}) ? result : checkNumber(`${name}(${x}, ${y}, ${t})`, result);
      };
      return { isConstant: false, at };
    }
    const signal = checkSignal(name, value, this.clock);
    if (signal.missing) {
      const message = `${name} misses ${signal.missing} values. Straight lines bridge them.`;
      this.warnings.push({ code: 'filled-gaps', message });
    }
    return { isConstant: signal.kind === 'constant', at: (_x, _y, t) => signal.at(t) };
  }
}
