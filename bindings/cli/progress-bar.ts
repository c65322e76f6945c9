import { SingleBar } from 'cli-progress';

/** Work that ends sooner than this shows no bar. */
const DELAY_MS = 500;

/** One bar on standard error for all the files of a run. */
export class ProgressBar {
  private readonly shares: number[];
  private readonly started = Date.now();
  private bar: SingleBar | undefined;

  constructor(
    files: number,
    private readonly isWanted: boolean,
  ) {
    this.shares = new Array<number>(files).fill(0);
  }

  update(file: number, fraction: number): void {
    this.shares[file] = Math.max(this.shares[file], fraction);
    if (!this.isWanted || !process.stderr.isTTY || Date.now() - this.started < DELAY_MS) return;
    const done = this.shares.reduce((sum, share) => sum + share) / this.shares.length;
    if (done === 1) return;
    if (this.bar) return this.bar.update(done);
    // `linewrap` leaves the terminal's modes alone, so Ctrl-C needs no clean-up.
    const format = '[{bar}] {percentage}%';
    this.bar = new SingleBar({ format, clearOnComplete: true, linewrap: true });
    this.bar.start(1, done);
  }

  /** Takes the bar off the screen until the next update. */
  clear(): void {
    this.bar?.stop();
    this.bar = undefined;
  }
}
