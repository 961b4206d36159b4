// Lists whose entries a provider gives their meaning: phandle-arrays and interrupts.
import { basename } from 'node:path';
import { chunks } from '../../../base/chunks';
import { isInterruptProvider, interruptParentOf } from '../../../devicetree/cells/interrupt-parent';
import { followMaps } from '../../../devicetree/cells/nexus';
import { providersIn, specifierAt } from '../../../devicetree/cells/specifiers';
import type { Cell } from '../../../devicetree/parse/statements';
import type { DtNode, DtProperty } from '../../../devicetree/tree/tree';
import { counted } from '../../../text/counted';
import { cellNames } from '../binding';
import { compatiblesOf } from '../matching';
import { ZEPHYR_RULES } from '../rules';
import { hasType } from './properties';
import { type Fault, nameOf, type Validation } from './validation';

export function checkPhandleArray(validation: Validation, list: DtProperty, space: string): void {
  const { cells, name } = list;
  const { tree } = validation.compilation;
  const countName = `#${space}-cells`;
  // A number that is no phandle is an empty entry.
  const providers = {
    ...providersIn(tree),
    find: ({ value }: Cell) => tree.phandles.get(Number(value)) ?? ('empty' as const),
  };
  if (cells.some(({ reference }) => reference && !reference.node)) return;
  let [start, entries] = [0, 0];
  for (; start < cells.length; entries++) {
    const { end, phandle, provider, problem, arguments: given } = specifierAt(cells, start, { countName }, providers)!;
    if (provider && !validation.isComplete(provider)) return;
    // A surplus number that happens to equal a phandle makes the build fail in the name of an unrelated node.
    if (provider && !phandle.reference && problem) return reportSurplus(validation, list, start, space);
    if (!provider && space === 'interrupt') return reportSurplus(validation, list, start, space);
    if (provider && problem === 'no-cell-count') return reportNoCount(validation, list, provider, countName, phandle);
    const written = given.findIndex(({ reference }) => reference);
    if (provider && (problem || written >= 0)) {
      const count = provider.get(countName)!;
      const names = namesOfCells(validation, provider, space);
      const has = written < 0 ? given.length : written;
      const message = `${nameOf(provider)} takes ${counted(count.number!, 'cell')}${names}, but this entry of ${name} has ${has}`;
      const at = { start: phandle.start, end: (given[has - 1] ?? phandle).end };
      // The build takes the next reference for a number, and fails only if the cells don't come out even.
      if (problem || !comesOutEven(cells, end, countName, providers))
        return validation.fail(ZEPHYR_RULES.cells, list, message, { at, causes: [count] });
    }
    if (provider)
      checkEntry(validation, list, provider, given, space, { start: phandle.start, end: cells[end - 1].end });
    start = end;
  }
  checkNames(validation, list.node, space, entries, list);
}

export function checkInterrupts(validation: Validation, node: DtNode): void {
  const [extended, list] = [node.get('interrupts-extended'), node.get('interrupts')];
  if (extended) {
    if (hasType(validation, extended, 'phandle-array')) checkPhandleArray(validation, extended, 'interrupt');
    return;
  }
  if (!validation.isComplete(node)) return;
  if (!list) return checkNames(validation, node, 'interrupt', 0);
  if (!hasType(validation, list, 'array')) return;
  const { tree } = validation.compilation;
  // Zephyr 4.1 knows only `interrupt-parent`. Later versions stop at an ancestor that is a controller.
  const parents = [() => false, isInterruptProvider].map((isController) => interruptParentOf(tree, node, isController));
  const fitting = parents.find(
    ({ controller }) => list.cells.length % (controller?.get('#interrupt-cells')?.number ?? NaN) === 0,
  );
  const { controller, via } = fitting ?? parents.find((parent) => parent.via) ?? parents[1];
  if (via && !hasType(validation, via, 'phandle')) return;
  if (!controller) {
    const message = `${nameOf(node)} has interrupts, but neither it nor a node above it has an interrupt-parent`;
    return via ? undefined : validation.fail(ZEPHYR_RULES.provider, list, message);
  }
  if (!validation.isComplete(controller)) return;
  const count = controller.get('#interrupt-cells');
  if (!count?.number) return reportNoCount(validation, via ?? list, controller, '#interrupt-cells', via?.cells[0]);
  if (!fitting) {
    const names = namesOfCells(validation, controller, 'interrupt');
    const message = `${nameOf(controller)} takes ${counted(count.number, 'cell')}${names} for each interrupt, but this list has ${list.cells.length}`;
    return validation.fail(ZEPHYR_RULES.cells, list, message, { at: list.valueExtent, causes: [via, count] });
  }
  const entries = chunks(list.cells, count.number);
  for (const cells of entries)
    checkEntry(
      validation,
      list,
      controller,
      cells,
      'interrupt',
      { start: cells[0].start, end: cells.at(-1)!.end },
      via,
    );
  checkNames(validation, node, 'interrupt', entries.length, list);
}

export function checkNames(
  validation: Validation,
  node: DtNode,
  space: string,
  entries: number,
  list?: DtProperty,
): void {
  const names = node.get(`${space}-names`);
  if (!names || !hasType(validation, names, 'string-array') || names.parts.length === entries) return;
  const message = `${names.name} has ${counted(names.parts.length, 'name')} for ${counted(entries, 'entry', 'entries')}`;
  validation.fail(ZEPHYR_RULES.names, names, message, { causes: [list] });
}

export function checkGpioHog(validation: Validation, node: DtNode): void {
  const [hog, gpios, { parent }] = [node.get('gpio-hog'), node.get('gpios'), node];
  if (!hog || !parent || !validation.isComplete(parent)) return;
  const count = parent.get('#gpio-cells');
  if (!parent.get('gpio-controller') || !count?.number)
    return validation.fail(
      ZEPHYR_RULES.provider,
      hog,
      `a hog must be the child of a GPIO controller, and ${nameOf(parent)} is none`,
    );
  if (!gpios || gpios.cells.length % count.number === 0) return;
  const message = `${nameOf(parent)} takes ${counted(count.number, 'cell')} for each line, but gpios has ${gpios.cells.length}`;
  validation.fail(ZEPHYR_RULES.cells, gpios, message, { at: gpios.valueExtent, causes: [count] });
}

function comesOutEven(
  cells: readonly Cell[],
  start: number,
  countName: string,
  providers: Parameters<typeof specifierAt<Cell>>[3],
): boolean {
  for (let entry; (entry = specifierAt(cells, start, { countName }, providers)); start = entry.end)
    if (entry.problem) return false;
  return true;
}

function reportSurplus(validation: Validation, list: DtProperty, index: number, space: string): void {
  const before = list.cells.slice(0, index).findLast(({ reference }) => reference)?.reference?.node;
  const count = before?.get(`#${space}-cells`);
  const message = count
    ? `${nameOf(before!)} takes ${counted(count.number ?? 0, 'cell')}, so a &label must come here`
    : `an entry of ${list.name} must begin with a &label`;
  validation.fail(ZEPHYR_RULES.cells, list, message, { at: list.cells[index], causes: [count] });
}

function reportNoCount(
  validation: Validation,
  list: DtProperty,
  provider: DtNode,
  countName: string,
  at: Fault['at'],
): void {
  const count = provider.get(countName);
  if (count && !hasType(validation, count, 'int')) return;
  const message = `${nameOf(provider)} has no ${countName}, so ${list.name} can't refer to it`;
  validation.fail(ZEPHYR_RULES.provider, list, message, { at, related: validation.placesOf(provider, countName) });
}

function namesOfCells({ matches }: Validation, provider: DtNode, space: string): string {
  const { binding } = matches.of(provider);
  const names = binding ? cellNames(binding, space) : [];
  return names.length > 0 ? ` (${names.join(', ')})` : '';
}

/** Follows the entry through any maps, to a controller whose binding must name each cell. */
function checkEntry(
  validation: Validation,
  list: DtProperty,
  first: DtNode,
  cells: Cell[],
  space: string,
  at: Fault['at'],
  via?: DtProperty,
): void {
  const fail = (message: string, fault?: Fault): void =>
    validation.fail(ZEPHYR_RULES.provider, list, message, { at, ...fault, causes: [via, ...(fault?.causes ?? [])] });
  const mapped = followMaps(
    validation.compilation.tree,
    list.node,
    first,
    cells.map(({ value }) => Number(value)),
    space,
  );
  if ('problem' in mapped) {
    const { map, problem } = mapped;
    if (map.cells.some(({ reference }) => reference && !reference.node)) return;
    if (mapped.isInMap) return validation.fail(ZEPHYR_RULES.cells, map, `${map.name} ${problem}`);
    return fail(`the ${map.name} of ${nameOf(map.node)} ${problem}`, { causes: [map] });
  }
  const { provider, values } = mapped;
  const { binding, isUnsure } = validation.matches.of(provider);
  validation.depend(list, provider);
  if (isUnsure || !validation.isComplete(provider)) return;
  if (space === 'interrupt' && !provider.get('interrupt-controller'))
    return fail(`${nameOf(provider)} has no interrupt-controller`, {
      related: validation.placesOf(provider, 'interrupt-controller'),
    });
  const compatible = provider.get('compatible');
  if (!binding) {
    const message = `${nameOf(provider)} has no binding, so the cells of ${list.name} have no names`;
    return fail(message, {
      causes: [compatible],
      related: compatible ? [] : validation.placesOf(provider, 'compatible'),
    });
  }
  const { length } = cellNames(binding, space);
  if (length !== values.length) {
    const count = provider.get(`#${space}-cells`)!;
    const message = `${count.name} of ${nameOf(provider)} is ${values.length}, but ${basename(binding.entry.file.path)} names ${counted(length, 'cell')} in ${space}-cells`;
    validation.fail(ZEPHYR_RULES.provider, count, message, {
      entry: binding.entry.members!.get(`${space}-cells`),
      causes: [compatible],
    });
  } else if (space === 'interrupt' && compatiblesOf(provider).includes('arm,gic') && values[0] > 1) {
    fail(`the type of a GIC interrupt must be GIC_SPI or GIC_PPI, not ${values[0]}`);
  }
}
