// Finds the `CONFIG_…` options under which the Makefiles build a file.
import { dirname, join } from 'node:path';
import { perObject } from '../../base/remembered';
import type { FileStore } from '../../files/file-store';
import { ancestors, isInside, slashedPath } from '../../files/folders';
import { allAssignments } from '../../make/all-assignments';
import type { Condition } from '../../make/parser';
import { wordsOf } from '../../make/text-functions';
import type { SourceFile } from '../../text/source-file';

/** One condition that a Makefile puts on a file, by `ifdef`, `ifeq` or `obj-$(CONFIG_…)`. */
export interface Gate {
  /** The gate tests whether any of these options is set. Empty for a condition that isn't understood. */
  options: string[];
  isOn: boolean;
}

/** Alternatives: a file is built if every gate of at least one inner list is passed. */
export type Ways = Gate[][];

interface Listing {
  gates: Gate[];
  /** The composite object that it is a part of, as with `foo-y += bar.o`. */
  whole: string | undefined;
}

const UNKNOWN_GATE: Gate = { options: [], isOn: true };
const LIST = /^([\w$()-]+?)(?:-(y|\$\(.*\)))?$/;
const PLAIN_LIST = /^(obj|dtb|libs?|machine|extra|[A-Z_]*OBJS|LIBS)$/;
const PHASE = /\$\((?:SPL_|XPL_|PHASE_|SPL_TPL_)\)/g;
const MAX_WAYS = 16;

/** Maps each `foo.o`, `folder` or `machine:name` that a Makefile lists to the conditions under which it is built. */
export const gatesByTarget = perObject((file: SourceFile) => {
  const listed = new Map<string, Listing[]>();
  for (const { name, value, conditions } of allAssignments(file)) {
    const [, list, suffix = 'y'] = LIST.exec(name.replace(PHASE, '').replace(/\$\{(\w+)\}/g, '$$($1)')) ?? [];
    if (list === undefined) continue;
    const gates = [...conditions.map(gateOf), ...(suffix === 'y' ? [] : [{ options: optionsIn(suffix), isOn: true }])];
    const whole = PLAIN_LIST.test(list) ? undefined : `${list.replace(/-objs$/, '')}.o`;
    for (const item of wordsOf(value.replace(PHASE, ''))) {
      const key = list === 'machine' ? `machine:${item}` : item.replace(/\/$/, '');
      listed.set(key, [...(listed.get(key) ?? []), { gates, whole }].slice(0, MAX_WAYS));
    }
  }
  // The parts of a composite object are built only if the whole is. A part may have the name of its whole.
  const waysOf = ({ gates, whole }: Listing): Ways => {
    if (whole === undefined) return [gates];
    const outer = listed.get(whole)?.flatMap((listing) => (listing.whole === undefined ? [listing.gates] : [])) ?? [];
    return (outer.length > 0 ? outer : [[UNKNOWN_GATE]]).map((wholeGates) => [...wholeGates, ...gates]);
  };
  return new Map(
    [...listed].map(([key, listings]): [string, Ways] => [key, listings.flatMap(waysOf).slice(0, MAX_WAYS)]),
  );
});

/** `$(CONFIG_A)$(CONFIG_B)` is empty only if both are off. */
function optionsIn(references: string): string[] {
  return /^(\$\(CONFIG_\w+\))+$/.test(references.trim()) ? references.match(/CONFIG_\w+/g)! : [];
}

function gateOf({ operands, isNegated }: Condition): Gate {
  const sides = operands.map((operand) => operand.replace(PHASE, ''));
  if (sides.length === 1) return { options: optionsIn(`$(${sides[0]})`), isOn: !isNegated };
  const reference = sides.find((side) => side.includes('$')) ?? '';
  const other = sides.find((side) => side !== reference)?.trim();
  if (other !== 'y' && other !== '') return UNKNOWN_GATE;
  return { options: optionsIn(reference), isOn: isNegated !== (other === 'y') };
}

/** Undefined if no Makefile lists the file. An unlisted folder, such as a board's own, counts as built. */
export function waysToBuild(files: FileStore, root: string, path: string): Ways | undefined {
  // A folder may be listed twice, as drivers/net is by the top Makefile and, for SPL, by the one in drivers.
  const waysTo = (target: string): Ways =>
    ancestors(dirname(target))
      .filter((folder) => isInside(root, folder))
      .flatMap((folder) => {
        const makefile = files.tryRead(join(folder, 'Makefile'));
        const [listed, name] = [makefile && gatesByTarget(makefile), slashedPath(folder, target)];
        const inner = listed?.get(name) ?? listed?.get(name.replace(/^mach-/, 'machine:')) ?? [];
        const outer = inner.length > 0 && folder !== root ? waysTo(folder) : [];
        return outer.length > 0 ? inner.flatMap((gates) => outer.map((more) => [...gates, ...more])) : inner;
      })
      .slice(0, MAX_WAYS);
  const ways = waysTo(path.replace(/\.c$/, '.o'));
  return ways.length > 0 ? ways : undefined;
}

/** `ifUnknown` says whether a gate that isn't understood counts as passed. */
export function isBuilt(ways: Ways, isDefined: (option: string) => boolean, ifUnknown: boolean): boolean {
  return ways.some((gates) =>
    gates.every(({ options, isOn }) => (options.length > 0 ? options.some(isDefined) === isOn : ifUnknown)),
  );
}

export function optionsNeeded(gates: Gate[]): string[] {
  return [...new Set(gates.flatMap(({ options, isOn }) => (isOn ? options.slice(0, 1) : [])))];
}
