import type { Samples } from '../core/types.js';
import { writeCsv } from '../io/index.js';
import { say } from './messages.js';
import { planTargets, type Targets, writeWhole } from './outputs.js';
import type { Digest, Input, Outcome, OutputFlags } from './types.js';

/** One output for all inputs, with a row or a line of JSON for each. */
export class SharedTable {
  /** What each input still writes by itself: its report. */
  readonly targets: Targets[];
  private readonly out?: string;
  private readonly flags: OutputFlags;
  private readonly rows: Digest['row'][] = [];
  private json = '';

  constructor(inputs: Input[], linked: string[], flags: OutputFlags) {
    const { out, json, report } = flags;
    this.flags = flags;
    this.targets = planTargets(inputs, linked, { report });
    const taken = [
      ...linked,
      ...inputs.map(({ path }) => path).filter((path) => path !== '-'),
      ...this.targets.flatMap((target) => target.report ?? []),
    ];
    const whole = inputs.length === 1 ? inputs[0] : { path: 'shots' };
    this.out = planTargets([whole], taken, { out, json })[0].out;
  }

  add(outcome: Outcome): void {
    if ('failure' in outcome || !outcome.row) return;
    this.rows.push(outcome.row);
    this.json += outcome.output;
  }

  write(): void {
    if (this.rows.length === 0) return;
    const text = this.flags.json ? this.json : tableOf(this.rows);
    if (this.out) writeWhole(this.out, text);
    else process.stdout.write(text);
    if (this.out && !this.flags.quiet) say(`wrote ${this.out}`);
  }
}

/** A column that no row fills is left out. */
function tableOf(rows: Digest['row'][]): string {
  const names = Object.keys(rows[0]).filter((name) => rows.some((row) => row[name] !== undefined));
  return writeCsv(names.map((name) => ({ name, values: rows.map((row) => row[name]) as Samples })));
}
