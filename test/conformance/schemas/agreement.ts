// How far dtlens and dt-validate agree on a set of trees.
import type { Keys, OwnKeys, ReferenceKeys } from './finding-keys';

export interface Sides {
  reference: ReferenceKeys;
  own: OwnKeys;
}

function added(keys: Keys, before: Keys | undefined): [string, string][] {
  return [...keys].filter(([key]) => !before?.has(key));
}

function share(part: number, whole: number): number {
  return whole === 0 ? 100 : (100 * part) / whole;
}

export class Agreement {
  trees = 0;
  referenceCount = 0;
  ownCount = 0;
  readonly missed: string[] = [];
  readonly extra: string[] = [];
  readonly apart = { untyped: 0, consequences: 0, noBinding: 0, noBindingDifferences: 0 };
  /** Each finding that is counted apart, and each difference among them. */
  readonly listedApart: string[] = [];

  constructor(
    readonly title: string,
    readonly leastFound: number,
    readonly leastConfirmed: number,
  ) {}

  /** For a mistake, `before` is the untouched board, and only what the mistake adds on either side is counted. */
  add(label: string, { reference, own }: Sides, before?: Sides): void {
    this.trees++;
    for (const [key, text] of added(reference.errors, before?.reference.errors)) {
      this.referenceCount++;
      if (!own.errors.has(key)) this.missed.push(`${label}: ${key}: ${text}`);
    }
    for (const [key, text] of added(own.errors, before?.own.errors)) {
      this.ownCount++;
      if (!reference.errors.has(key)) this.extra.push(`${label}: ${key}: ${text}`);
    }
    for (const kind of ['untyped', 'consequences', 'noBinding'] as const) {
      for (const [key] of added(reference[kind], before?.reference[kind])) {
        if (kind !== 'noBinding' && reference.errors.has(key)) continue;
        this.apart[kind]++;
        this.listedApart.push(`${kind}: ${label}: ${key}`);
      }
    }
    const differing = [
      ...added(reference.noBinding, before?.reference.noBinding).filter(([key]) => !own.noBinding.has(key)),
      ...added(own.noBinding, before?.own.noBinding).filter(([key]) => !reference.noBinding.has(key)),
    ];
    this.apart.noBindingDifferences += differing.length;
    for (const [key, text] of differing)
      this.listedApart.push(`no binding in one tool only: ${label}: ${key}: ${text}`);
  }

  /** The percentage of dt-validate's findings that dtlens has too. */
  get found(): number {
    return share(this.referenceCount - this.missed.length, this.referenceCount);
  }

  /** The percentage of dtlens's findings that dt-validate has too. */
  get confirmed(): number {
    return share(this.ownCount - this.extra.length, this.ownCount);
  }

  /** Fails if dt-validate found nothing, since that would prove nothing. */
  get passes(): boolean {
    return this.referenceCount > 0 && this.found >= this.leastFound && this.confirmed >= this.leastConfirmed;
  }

  get summary(): string {
    const { untyped, consequences, noBinding, noBindingDifferences } = this.apart;
    return (
      `${this.title}, ${this.trees} trees: ` +
      `found ${this.found.toFixed(2)}% (missed ${this.missed.length} of ${this.referenceCount}; needs ${this.leastFound}%), ` +
      `confirmed ${this.confirmed.toFixed(2)}% (${this.extra.length} extra of ${this.ownCount}; needs ${this.leastConfirmed}%). ` +
      `Apart: ${untyped} untyped, ${consequences} consequences, ${noBinding} with no binding (${noBindingDifferences} differ)`
    );
  }

  get differences(): string[] {
    return [...this.missed.map((line) => `missed: ${line}`), ...this.extra.map((line) => `extra: ${line}`)];
  }
}
