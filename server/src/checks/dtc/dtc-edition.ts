// How one release of dtc differs from another. We read the tree's checks.c rather than its version number, because
// a tree's copy is a snapshot between releases, and vendors patch it.

/** Each change in a check's behaviour, with a pattern that matches a checks.c that has the change. */
const TRAITS = {
  /** An `i2c` node with an `i2c-bus` child is no bus itself. */
  i2cBusChild: /child->basenamelen,\s*"i2c-bus"/,
  /** A child's `ranges` makes cell counts necessary, as its `reg` does. */
  childRanges: /get_property\(child,\s*"ranges"\)/,
  /** A controller in `interrupt-map` must state its `#address-cells`. */
  mappedAddressCells: /using 0 as fallback/,
  /** An overlay's aliases may lead into its base. */
  overlayAliases: /void check_alias_paths\b(?:(?!\n\})[^]){0,2000}DTSF_PLUGIN/,
  /** `#interrupt-cells` is accepted on any node. */
  strayInterruptCells: /Missing #interrupt-cells in interrupt provider/,
  /** Any name with `nr-gpio` in it is a count, and not only `vendor,nr-gpios`. */
  anyGpioCount: /"nr-gpio"/,
} satisfies Record<string, RegExp>;

export type DtcTrait = keyof typeof TRAITS;

export interface DtcEdition {
  /** The codes of its checks. Undefined for 1.7.0, which has all but those marked `isRecent`. */
  checks?: ReadonlySet<string>;
  traits: ReadonlySet<DtcTrait>;
}

/** For a tree that holds no dtc. */
export const DTC_1_7_0: DtcEdition = { traits: new Set() };

/** Undefined if the text has no table of checks. */
export function readDtcEdition(checksSource: string): DtcEdition | undefined {
  const table = /\bcheck_table\[\]\s*=\s*\{([^}]*)\}/.exec(checksSource)?.[1];
  if (table === undefined) return undefined;
  const checks = new Set(table.match(/(?<=&)\w+/g));
  // The same check, under its name until 1.6.1.
  if (checks.has('interrupt_cells_is_cell')) checks.add('interrupts_extended_is_cell');
  const traits = (Object.keys(TRAITS) as DtcTrait[]).filter((trait) => TRAITS[trait].test(checksSource));
  return { checks, traits: new Set(traits) };
}
