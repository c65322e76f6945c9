// Usage: npm run --silent bench -- --json | node scripts/write-performance.js
import { writeFileSync } from 'node:fs';
import { json } from 'node:stream/consumers';
import { drawChart } from '../bench/chart.js';
import { formatTables } from '../bench/tables.js';
import { updateSection } from './update-section.js';

const report = await json(process.stdin);
writeFileSync('docs/performance.svg', drawChart(report));
await updateSection('docs/performance.md', formatTables(report));
