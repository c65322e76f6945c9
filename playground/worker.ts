// Holds the file and does all the computing, so that the page stays responsive.
import type { Diagnostics } from '../bindings/index.js';
import { dataColumns, readTable, writeCsv, writeReport } from '../bindings/io/index.js';
import type { ReportOptions, Table } from '../bindings/io/index.js';
import { describeResult } from '../bindings/io/report/describe.js';
import { withUnit } from '../bindings/io/report/figures.js';
import type { Report } from '../bindings/io/report/types.js';
import { Entries, FieldError } from './entries.js';
import type { Choice, Settings } from './fields.js';
import { readOptions } from './format.js';
import { JOBS } from './jobs/index.js';
import type { Job } from './jobs/job.js';

export interface Failure {
  error: string;
  /** The form's field that is at fault. */
  field?: string;
}
export type Reply<Value> = { value: Value } | Failure;

let source: { name: string; table: Table };
/** The automatic choice for the present data and settings. The slider is relative to it. */
let automatic: { key: string; diagnostics: Diagnostics } | undefined;
let latest: { job: Job; call: Required<ReportOptions> } | undefined;

async function read(file: File, format: Settings): Promise<{ columns: Choice[]; summary: string }> {
  automatic = latest = undefined;
  const table = await readTable(file, readOptions(format));
  const columns = dataColumns(table).map((number): Choice => {
    const { name, unit } = table.columns[number - 1];
    return [String(number), withUnit(name, unit)];
  });
  if (columns.length === 0) throw new Error('The file has no column of numbers.');
  source = { name: file.name, table };
  return { columns, summary: `${table.lines.length.toLocaleString('en')} rows` };
}

function solve(jobIndex: number, settings: Settings, smoothing: number): Report {
  latest = undefined;
  const job = JOBS[jobIndex];
  const entries = new Entries(source.table, settings);
  const { input, labels: columnLabels } = job.read(entries);
  const result = solveSmoothed(job, input, smoothing, JSON.stringify([jobIndex, settings]));
  result.diagnostics.warnings.unshift(...entries.warnings);
  const labels = { ...columnLabels, file: source.name };
  latest = { job, call: { driver: job.driver, input, result, labels } };
  return describeResult(job.driver, input, result, labels);
}

function solveSmoothed(
  job: Job,
  input: object,
  amount: number,
  key: string,
): ReturnType<Job['solve']> {
  if (amount === 0 || !job.smoothed) {
    const result = job.solve(input);
    automatic = { key, diagnostics: result.diagnostics };
    return result;
  }
  if (automatic?.key !== key) automatic = { key, diagnostics: job.solve(input).diagnostics };
  return job.solve({ ...input, method: job.smoothed(automatic.diagnostics, amount) });
}

function download(format: 'csv' | 'html'): File {
  if (!latest) throw new Error('There is no result to download. Set the smoothing to automatic.');
  const { job, call } = latest;
  const text = format === 'csv' ? writeCsv(job.table(call.input, call.result)) : writeReport(call);
  const stem = source.name.replace(/\.[^.]*$/, '');
  const suffix = job.title.toLowerCase().replaceAll(' ', '-');
  return new File([text], `${stem}-${suffix}.${format}`, { type: `text/${format}` });
}

const calls = { read, solve, download };
export type Calls = typeof calls;

self.addEventListener('message', async ({ data, ports: [port] }) => {
  try {
    const run = calls[data.name as keyof Calls] as (...args: unknown[]) => unknown;
    port.postMessage({ value: await run(...data.args) });
  } catch (error) {
    const field = error instanceof FieldError ? error.field : undefined;
    port.postMessage({ error: (error as Error).message, field });
  }
});
