import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import * as library from '../bindings/index.js';

const readme = readFileSync('README.md', 'utf8');
const pages = readdirSync('docs')
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

test("the README's example finds the 100 kW/m² that made its log", () => {
  const source = `${/```js\n([^`]*)```/.exec(readme)[1]} console.log(flux[6]);`;
  const output = execFileSync(process.execPath, ['--input-type=module', '--eval', source]);
  expect(Math.abs(Number(output) / 1e5 - 1)).toBeLessThan(0.05);
});

test('the README names every function and links every page', () => {
  expect(Object.keys(library).filter((name) => !readme.includes(`\`${name}\``))).toEqual([]);
  expect(pages.filter((page) => !readme.includes(`(${page})`))).toEqual([]);
});

test.each(['README.md', ...pages])('the links of %s lead somewhere', (page) => {
  const targets = [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:|#)([^)#]+)/g)];
  const paths = targets.map((match) => join(dirname(page), match[1]));
  expect(paths.filter((path) => !existsSync(path))).toEqual([]);
});
