import { checkOptions, isRecord, isSamples } from '../../core/check.js';
import { describe } from '../../core/describe.js';
import { invalid } from '../../core/error.js';
import { describeResult } from './describe.js';
import { SCRIPT, STYLE } from './generated/viewer.js';
import type { Report, ReportLabels } from './types.js';

export type { ColumnLabel, ReportLabels } from './types.js';

/** A call of a driver, to be reported. */
export interface ReportOptions {
  /** The driver's name, such as `'surfaceHeatFlux'`. */
  driver: string;
  /** The options that it was given. */
  input: object;
  /** What it returned. */
  result: object;
  /** File and column names, and units. By default the names are generic and the data have no unit. */
  labels?: ReportLabels;
}

/**
 * One self-contained HTML page for a driver's result: the answer with its 95% band, data and fit,
 * residuals, the chosen parameters and the warnings. It loads nothing from the network, and long
 * records are thinned to a few thousand samples a figure, extremes included.
 *
 * @example
 * const input = { x: time, y: position };
 * const html = writeReport({
 *   driver: 'differentiate',
 *   input,
 *   result: differentiate(input),
 *   labels: { file: 'run.csv', x: { name: 'Time', unit: 's' }, y: [{ name: 'Lift', unit: 'mm' }] },
 * });
 */
export function writeReport(options: ReportOptions): string {
  checkOptions('writeReport', options, ['driver', 'input', 'result', 'labels']);
  const { driver, input, result, labels = {} } = options;
  if (typeof driver !== 'string') {
    throw invalid(`driver must be a name such as "differentiate", not ${describe(driver)}.`);
  }
  if (!isRecord(input)) {
    throw invalid(`input must be the options given to the driver, not ${describe(input)}.`);
  }
  if (!isRecord(result) && !isSamples(result)) {
    throw invalid(`result must be what the driver returned, not ${describe(result)}.`);
  }
  checkLabels(labels);
  try {
    return page(describeResult(driver, input, isSamples(result) ? { result } : result, labels));
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    throw invalid(`input and result are not those of ${driver}. Pass both whole, from one call.`);
  }
}

function checkLabels(labels: ReportLabels): void {
  const { file, x = {}, y = [] } = checkOptions('labels', labels, ['file', 'x', 'y']);
  if (!Array.isArray(y)) throw invalid('labels.y must be an array, with an entry for each column.');
  checkText('labels.file', file);
  checkColumn('labels.x', x);
  y.forEach((column, i) => checkColumn(`labels.y[${i}]`, column));
}

function checkColumn(name: string, column: unknown): void {
  const fields = checkOptions(name, column, ['name', 'unit']);
  for (const [key, text] of Object.entries(fields)) checkText(`${name}.${key}`, text);
}

function checkText(name: string, value: unknown): void {
  if (value === undefined || typeof value === 'string') return;
  throw invalid(`${name} must be a string, not ${describe(value)}.`);
}

const POLICY =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

function page(report: Report): string {
  const title = [report.title, report.file].filter(Boolean).join(' · ');
  // Without "<", no text can end the script element or open a comment in it.
  const data = JSON.stringify(report).replaceAll('<', '\\u003c');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${title.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
</head>
<body>
<main id="report" class="report page"><noscript>This report needs JavaScript.</noscript></main>
<script id="report-data" type="application/json">${data}</script>
<script>${SCRIPT}</script>
</body>
</html>
`;
}
