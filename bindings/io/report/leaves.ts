import { isRecord } from '../../core/check.js';

type Group = Record<string, unknown>;

/** A scalar, an array or a field somewhere in a result. */
export interface Leaf {
  /** Its own key, or for a part of a complex value, that value's. */
  key: string;
  /** The words that lead to it, such as `['field', 'real part']`. */
  path: string[];
  value: unknown;
  /** The object in which `key` stands. */
  group: Group;
}

const NOTES = ['diagnostics', 'warnings'];

/** Opens groups and complex values. Of a list of fields it takes the first, middle and last. */
export function leavesOf(group: Group, above: string[] = []): Leaf[] {
  return Object.entries(group)
    .filter(([key, value]) => !NOTES.includes(key) && value !== undefined)
    .flatMap(([key, value]) => open({ key, path: [...above, key], value, group }));
}

function open(leaf: Leaf): Leaf[] {
  const { path, value } = leaf;
  const part = (name: string, inner: unknown): Leaf[] =>
    open({ ...leaf, path: [...path, name], value: inner });
  if (Array.isArray(value) && isRecord(value[0])) {
    const shown = new Set([0, Math.floor(value.length / 2), value.length - 1]);
    return [...shown].flatMap((k) => part(`${k + 1} of ${value.length}`, value[k]));
  }
  if (!isRecord(value) || 'data' in value) return [leaf];
  if (!('imaginary' in value)) return leavesOf(value, path);
  return [...part('real part', value.real), ...part('imaginary part', value.imaginary)];
}
