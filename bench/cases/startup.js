import { execFileSync } from 'node:child_process';
import process from 'node:process';

/** The allowance over an empty script, in ms. */
const ALLOWANCE = 30;
const entry = new URL('../../dist/index.js', import.meta.url).href;

function timeScript(source) {
  const times = Array.from({ length: 10 }, () => {
    const start = performance.now();
    execFileSync(process.execPath, ['--input-type=module', '--eval', source]);
    return performance.now() - start;
  });
  return Math.min(...times);
}

const startup = (driver, options) => ({
  name: `Import and a first small ${driver}, beyond an empty script, against ${ALLOWANCE} ms`,
  group: 'costs',
  target: 1,
  prepare: () => ({
    ours() {
      const call = `import { ${driver} } from '${entry}'; ${driver}(${JSON.stringify(options)});`;
      return { milliseconds: timeScript(call) - timeScript('') };
    },
    baseline: () => ({ milliseconds: ALLOWANCE }),
  }),
});

const time = Array.from({ length: 40 }, (_, i) => i);
const temperature = time.map((t) => 20 + t * t * 0.01 + 0.05 * Math.sin(t * t));
const wall = { layers: [{ thickness: 0.01, conductivity: 16, volumetricHeatCapacity: 4e6 }] };

export default [
  startup('differentiate', { x: time, y: temperature }),
  startup('surfaceHeatFlux', { wall, time, sensors: [{ depth: 0.003, temperature }] }),
];
