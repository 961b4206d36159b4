// Limits the work on one Makefile, since a few lines can recurse forever or double a value at each step.
import { unlessThrown } from '../base/expected-error';

/** In characters read or produced. All of U-Boot's top Makefile takes less than a tenth of this. */
const TOTAL = 10_000_000;
/** What each request still gets once the total is used up. */
const PER_REQUEST = 200_000;
const MAX_DEPTH = 200;

class BudgetExceeded extends Error {}

export class Budget {
  private left = TOTAL;
  private depth = 0;

  /** Runs one request from outside. Returns undefined if it had to be stopped. */
  attempt<T>(request: () => T): T | undefined {
    this.left = Math.max(this.left, PER_REQUEST);
    return unlessThrown([BudgetExceeded], request);
  }

  spend(amount: number): void {
    if ((this.left -= amount) < 0) throw new BudgetExceeded();
  }

  /** Runs one level of recursion. */
  nested<T>(work: () => T): T {
    this.spend(this.depth < MAX_DEPTH ? 20 : Infinity);
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
    }
  }
}
