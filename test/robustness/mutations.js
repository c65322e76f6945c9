// Ways to spoil one value in a driver's options.

export const CALLBACK_ERROR = new Error('from the callback');

const isList = (value) => Array.isArray(value) || ArrayBuffer.isView(value);
const isNumbers = (value) => isList(value) && typeof value[0] === 'number';
const isRecord = (value) => typeof value === 'object' && value !== null && !isList(value);

/** A deep copy that shares only the functions. */
export function copy(value) {
  if (ArrayBuffer.isView(value)) return value.slice();
  if (Array.isArray(value)) return value.map(copy);
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, copy(entry)]));
}

/** A copy in which each array of numbers is a view into the middle of a larger buffer. */
export function withViews(value) {
  if (isNumbers(value)) return Float64Array.from([NaN, NaN, NaN, ...value, NaN]).subarray(3, -1);
  if (Array.isArray(value)) return value.map(withViews);
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, withViews(entry)]));
}

/** A copy with each array of numbers cut to at most `length` entries. */
export function shortened(value, length) {
  if (isNumbers(value)) return value.slice(0, length);
  if (Array.isArray(value)) return value.map((entry) => shortened(entry, length));
  if (!isRecord(value)) return value;
  const entries = Object.entries(value).map(([key, entry]) => [key, shortened(entry, length)]);
  return Object.fromEntries(entries);
}

const WRONG_TYPES = {
  undefined: () => undefined,
  null: () => null,
  'a string': () => 'abc',
  'an empty object': () => ({}),
  'an empty array': () => [],
  true: () => true,
};

const SCALES = [1e-12, 1e-6, 1e6, 1e12, -1, 0];
const NOT_FINITE = [NaN, Infinity, -Infinity];

const each = (list, name, make) => Object.fromEntries(list.map((x) => [`${name} ${x}`, make(x)]));
const mapResult =
  (change) =>
  (callback) =>
  (...args) => {
    const result = callback(...args);
    return isNumbers(result) ? result.map(change) : change(result);
  };

const FOR_NUMBER = {
  ...each(SCALES, 'times', (scale) => (value) => value * scale),
  ...each([...NOT_FINITE, 0.5], 'set to', (other) => () => other),
};

const FOR_NUMBERS = {
  ...each(SCALES, 'times', (scale) => (values) => values.map((value) => value * scale)),
  ...each(
    NOT_FINITE,
    'with one',
    (bad) => (values) => values.map((value, i) => (i === values.length >> 1 ? bad : value)),
  ),
  ...each([0, 1, 2], 'cut to', (length) => (values) => values.slice(0, length)),
  'a billion long': () => ({ length: 1e9 }),
  'all NaN': (values) => values.map(() => NaN),
  'NaN at both ends': (values) => values.map((value, i) => (i % (values.length - 1) ? value : NaN)),
  constant: (values) => values.map(() => values[values.length - 1]),
  reversed: (values) => values.slice().reverse(),
  'one short': (values) => values.slice(1),
};

const FOR_FUNCTION = {
  throwing: () => () => {
    throw CALLBACK_ERROR;
  },
  'throwing later': (callback) => {
    let calls = 0;
    return (...args) => {
      if (++calls > 2) throw CALLBACK_ERROR;
      return callback(...args);
    };
  },
  ...each(NOT_FINITE, 'returning', (bad) => mapResult(() => bad)),
  ...each([1e-12, 1e12, 0], 'times', (scale) => mapResult((value) => value * scale)),
  'returning nothing': () => () => undefined,
};

const FOR_RECORD = { 'with an unknown key': (record) => ({ ...record, tolerence: 1 }) };

/** A million times the steps is a long job that was asked for, and no hang. 1e12 must be refused. */
const isLongJob = (name) => /(steps|iterations): times 1000000$/i.test(name);

function changesFor(value) {
  if (typeof value === 'number') return FOR_NUMBER;
  if (typeof value === 'function') return FOR_FUNCTION;
  if (isNumbers(value)) return FOR_NUMBERS;
  if (Array.isArray(value)) return { 'with a hole': (list) => [undefined, ...list.slice(1)] };
  return isRecord(value) ? FOR_RECORD : {};
}

/** Every single change to the options, as { name, make }. Long lists are entered twice only. */
export function mutationsOf(value, path = 'options') {
  const own = Object.entries({ ...WRONG_TYPES, ...changesFor(value) }).map(([name, change]) => ({
    name: `${path}: ${name}`,
    make: () => change(copy(value)),
  }));
  if (typeof value === 'number') return own.filter(({ name }) => !isLongJob(name));
  if (isNumbers(value) || !(Array.isArray(value) || isRecord(value))) return own;
  const keys = Object.keys(value).slice(0, Array.isArray(value) ? 2 : undefined);
  const inner = keys.flatMap((key) =>
    mutationsOf(value[key], `${path}.${key}`).map(({ name, make }) => ({
      name,
      make: () => Object.assign(copy(value), { [key]: make() }),
    })),
  );
  return [...own, ...inner];
}
