// Writes the script and the style of a report page, uPlot included, as strings for writeReport.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { rollup } from 'rollup';
import { typescript } from './typescript-plugin.js';

const REPORT = 'bindings/io/report';
const UPLOT = 'node_modules/uplot';

const read = (path) => readFileSync(path, 'utf8');

const bundle = await rollup({
  input: `${REPORT}/viewer/page.ts`,
  external: ['uplot'],
  plugins: [typescript()],
});
const { output } = await bundle.generate({ format: 'iife', globals: { uplot: 'uPlot' } });

const notice = `/*! This page includes uPlot.\n\n${read(`${UPLOT}/LICENSE`)}\n*/`;
const script = [notice, read(`${UPLOT}/dist/uPlot.iife.min.js`), output[0].code].join('\n');
const style = [read(`${UPLOT}/dist/uPlot.min.css`), read(`${REPORT}/viewer/style.css`)].join('\n');

mkdirSync(`${REPORT}/generated`, { recursive: true });
writeFileSync(
  `${REPORT}/generated/viewer.ts`,
  `export const SCRIPT: string = ${JSON.stringify(script)};\n` +
    `export const STYLE: string = ${JSON.stringify(style)};\n`,
);
