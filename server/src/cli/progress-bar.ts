const WIDTH = 30;

/** Drawn on standard error if that is a terminal, and erased at the end. */
export class ProgressBar {
  private done = 0;

  constructor(private readonly total: number) {}

  advance(files: number): void {
    this.done += files;
    const filled = Math.floor((WIDTH * this.done) / this.total);
    this.show(`[${'#'.repeat(filled).padEnd(WIDTH)}] ${this.done} of ${this.total} files`);
  }

  clear(): void {
    this.show('');
  }

  private show(text: string): void {
    if (process.stderr.isTTY && this.total > 1) process.stderr.write(`\r${text}\x1b[K`);
  }
}
