import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';

const examples = readdirSync('examples').filter((name) => name.endsWith('.js'));

test.each(examples)('examples/%s runs on the built package', (name) => {
  const output = execFileSync(process.execPath, [`examples/${name}`], { encoding: 'utf8' });
  expect(output).toMatch(/\d/);
  expect(output).not.toMatch(/NaN|undefined|Infinity/);
});
