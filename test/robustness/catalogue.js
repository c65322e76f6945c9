// Each file in samples/ exports a list of { driver, options, methods?, label?, use?, changes? }:
// a small valid call, the methods to repeat it with, what to do with a result that is not plain
// data, and a lower count of changes for a call that is slow at any size.
import { readdirSync } from 'node:fs';

const files = readdirSync(new URL('samples', import.meta.url)).sort();
const modules = await Promise.all(files.map((file) => import(`./samples/${file.slice(0, -3)}.js`)));

export const SAMPLES = modules
  .flatMap((module) => module.default)
  .flatMap(({ methods, ...sample }) =>
    methods
      ? methods.map((method) => ({ ...sample, options: { ...sample.options, method } }))
      : sample,
  );

export const methodOf = ({ options: { method } }) => method?.name ?? method;

export const titleOf = (sample) =>
  [sample.driver, methodOf(sample), sample.label].filter(Boolean).join(', ');
