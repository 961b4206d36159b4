// A board that a defconfig or a .config describes.
import { dirname, join } from 'node:path';
import { perObject, remembered } from '../../base/remembered';
import type { SourceFile } from '../../text/source-file';
import { filterInSteps, type Steps } from '../../base/steps';
import type { Read } from '../../files/tracked';
import { type UbootBoard, type BoardPlace, listedOptions } from './board';
import type { Kconfig } from './kconfig';
import { type ConfigValues, KconfigValues } from './kconfig-values';

export const PLACE_SYMBOLS: Record<keyof BoardPlace, string> = {
  arch: 'SYS_ARCH',
  cpu: 'SYS_CPU',
  soc: 'SYS_SOC',
  vendor: 'SYS_VENDOR',
  board: 'SYS_BOARD',
  header: 'SYS_CONFIG_NAME',
};

const LINE = /^(?:CONFIG_(\w+)=(.*?)|# CONFIG_(\w+) is not set|#include\s*["<](.+)[">])[ \t\r]*$/gm;

const linesOf = perObject((file: SourceFile) => {
  const assignments = new Map<string, string>();
  const includes: string[] = [];
  for (const [, name, value, unset, included] of file.text.matchAll(LINE)) {
    if (included !== undefined) includes.push(included);
    else assignments.set(name ?? unset, value ?? 'n');
  }
  return { assignments, includes };
});

export function readConfigValues(root: string, file: SourceFile, read: Read, seen = new Set([file])): ConfigValues {
  const { assignments, includes } = linesOf(file);
  if (includes.length === 0) return assignments;
  const inherited = includes.flatMap((name) => {
    const included = read(join(root, name)) ?? read(join(dirname(file.path), name));
    return included && !seen.has(included) ? [...readConfigValues(root, included, read, seen.add(included))] : [];
  });
  return new Map([...inherited, ...assignments]);
}

/** Evaluated symbols are cached in WeakRefs, since a tree has over a thousand boards. */
export class KconfigBoard implements UbootBoard {
  private knownPlace: BoardPlace | undefined;
  private knownValues: WeakRef<KconfigValues> | undefined;
  private knownDefines: WeakRef<string[]> | undefined;
  readonly option = remembered(Infinity, (name) => this.values().get(name));

  constructor(
    readonly name: string,
    private readonly kconfig: Kconfig,
    private readonly given: ConfigValues,
  ) {}

  get place(): BoardPlace {
    if (!this.knownPlace) {
      const values = this.values();
      const [arch, cpu, soc, vendor, board, header] = Object.values(PLACE_SYMBOLS).map(
        (name) => values.get(name) ?? '',
      );
      this.knownPlace = { arch: arch || (values.get('ARM') ? 'arm' : ''), cpu, soc, vendor, board, header };
    }
    return this.knownPlace;
  }

  get defines(): string[] {
    let defines = this.knownDefines?.deref();
    if (!defines) {
      const values = this.values();
      defines = [...values.defines(), ...listedOptions(values.get('SYS_EXTRA_OPTIONS') ?? '')];
      this.knownDefines = new WeakRef(defines);
    }
    return defines;
  }

  with(options: string[]): UbootBoard {
    const given = new Map(this.given);
    for (const name of options.map((option) => option.replace(/^CONFIG_/, ''))) {
      given.delete(name);
      given.set(name, 'y');
    }
    return new KconfigBoard(this.name, this.kconfig, given);
  }

  /** Filters boards by the value of a string symbol. Most are ruled out without being evaluated. */
  static where(
    boards: readonly KconfigBoard[],
    name: string,
    isWanted: (value: string) => boolean,
  ): Steps<UbootBoard[]> {
    const defaults = (boards[0]?.kconfig.get(name)?.defaults ?? []).filter(
      ({ value }) => value.kind === 'text' && isWanted(value.text),
    );
    return filterInSteps(boards, (board) => {
      const written = board.given.get(name);
      const values = defaults.length > 0 ? board.values() : undefined;
      const isLikely =
        (written !== undefined && isWanted(written.slice(1, -1))) || defaults.some((clause) => values!.applies(clause));
      return isLikely && isWanted(board.option(name) ?? '');
    });
  }

  private values(): KconfigValues {
    let values = this.knownValues?.deref();
    if (!values) this.knownValues = new WeakRef((values = new KconfigValues(this.kconfig, this.given)));
    return values;
  }
}
