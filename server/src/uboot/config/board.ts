/** The build's variables ARCH, CPU, SOC, VENDOR and BOARD, which locate a board's code. An unset one is empty. */
export interface BoardPlace {
  arch: string;
  cpu: string;
  soc: string;
  vendor: string;
  board: string;
  /** The name of its header in include/configs, without `.h`. */
  header: string;
}

/** One target that the tree can be configured for. */
export interface UbootBoard {
  /** As given to make, such as `smdk2410_config` or `rpi_2_defconfig`; `.config` for a tree that is configured. */
  readonly name: string;
  readonly place: BoardPlace;
  /** The macros that are defined before its header is read, as `NAME=VALUE`. */
  readonly defines: readonly string[];
  /** The value of a Kconfig symbol, named without `CONFIG_`. Undefined if it is off, or the tree has no Kconfig. */
  option(name: string): string | undefined;
  /** A copy of the board with these `CONFIG_…` options turned on too. */
  with(options: string[]): UbootBoard;
}

export function boardFolder({ vendor, board }: BoardPlace): string {
  return ['board', vendor, board].filter(Boolean).join('/');
}

/** A board from before Kconfig, whose options are all in headers. */
export function headerBoard(name: string, place: BoardPlace, defines: readonly string[]): UbootBoard {
  return {
    name,
    place,
    defines,
    option: () => undefined,
    with: (options) => headerBoard(name, place, [...defines, ...options]),
  };
}

/** `A,B=1`, as boards.cfg and CONFIG_SYS_EXTRA_OPTIONS list them. */
export function listedOptions(list: string): string[] {
  return (list.match(/[^,]+/g) ?? []).map((option) => `CONFIG_${option.trim()}`);
}

/** Looks only at Kconfig, not at the board's header. `option` begins with `CONFIG_`. */
export function hasOption(board: UbootBoard, option: string): boolean {
  return board.option(option.slice('CONFIG_'.length)) !== undefined;
}

/** Picks at most `limit` boards, preferring boards with different headers. */
export function representatives(boards: readonly UbootBoard[], limit: number): UbootBoard[] {
  if (boards.length <= limit) return [...boards];
  const byHeader = new Map(boards.toReversed().map((board) => [board.place.header, board]));
  return [...new Set([...[...byHeader.values()].reverse(), ...boards])].slice(0, limit);
}
