import { project } from './install.js';
import { assertMatches } from './problems.js';
import { once, run } from './run.js';

/** What Node prints through `import`. Every other runtime is held to it. */
export const reference = once(async () =>
  JSON.parse(await run(await project(), process.execPath, 'import.js')),
);

/** Requires that a runtime printed the reference's answers, and notes how near they are. */
export async function assertSameAsNode(test, printed) {
  const difference = assertMatches(JSON.parse(printed), await reference());
  test.diagnostic(`relative difference from Node: ${difference.toPrecision(2)}`);
}
