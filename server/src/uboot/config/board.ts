/** Where a board's code lies, as the build's variables of the same names say. Each is empty if it has none. */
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
export interface Board {
  /** As given to make, such as `smdk2410_config` or `rpi_2_defconfig`; `.config` for a tree that is configured. */
  readonly name: string;
  readonly place: BoardPlace;
  /** What is defined before its header is read, as `NAME=VALUE`. */
  readonly defines: readonly string[];
  /** The value of a Kconfig symbol, named without `CONFIG_`. Nothing for one that is off, or before Kconfig. */
  option(name: string): string | undefined;
  /** The same board with these `CONFIG_…` options asked for as well. */
  with(options: string[]): Board;
}

export function boardFolder({ vendor, board }: BoardPlace): string {
  return ['board', vendor, board].filter(Boolean).join('/');
}

/** A board from before Kconfig, whose options are all in headers. */
export function headerBoard(name: string, place: BoardPlace, defines: readonly string[]): Board {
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

/** By Kconfig alone. `option` begins with `CONFIG_`. */
export function hasOption(board: Board, option: string): boolean {
  return board.option(option.slice('CONFIG_'.length)) !== undefined;
}

/** At most `limit` boards, with as many different headers among them as there are. */
export function representatives(boards: readonly Board[], limit: number): Board[] {
  if (boards.length <= limit) return [...boards];
  const byHeader = new Map(boards.toReversed().map((board) => [board.place.header, board]));
  return [...new Set([...[...byHeader.values()].reverse(), ...boards])].slice(0, limit);
}
