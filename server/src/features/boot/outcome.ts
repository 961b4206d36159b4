// What a script does, as plain data: its steps, the kernel's command line, and the maps of RAM and flash.
import type { Span } from '../../text/source-file';
import { byteSize, hex } from '../../uboot/addresses';
import { placedImages } from '../../uboot/boot/images';
import type { BootProgram } from '../../uboot/boot/program';
import { addressOf } from '../../uboot/boot/shell/memory-commands';
import type { Argument, Load } from '../../uboot/boot/shell/state';
import type { Boot, Step, Trace } from '../../uboot/boot/shell/trace';
import { shown } from '../../uboot/boot/shell/unknown-text';
import { type Area, byAddress, ramMap } from '../../uboot/memory-map';
import type { BootOutcome, MapRow } from '../views/vocabulary';

const MAX_BOOTS = 4;
const FLASH_NAMES = { nand: 'NAND', sf: 'SPI flash' } as const;

/** `entry` must be a name that `traceOf` knows. With `onlyBoot`, the other ways to boot are left out. */
export function outcomeOf<Place>(
  program: BootProgram,
  entry: string,
  place: (span: Span) => Place,
  onlyBoot?: Boot,
): BootOutcome<Place> {
  const trace = program.traceOf(entry)!;
  const boots = (onlyBoot ? [onlyBoot] : trace.boots).map((boot) => ({
    command: commandOf(boot.step),
    bootargs: valuesOf(boot.step, 'bootargs'),
    ram: ramOf(program, imagesOf(boot)).map((area) => rowOf(area, place)),
  }));
  const distinct = new Map(
    boots.map((boot) => [[boot.bootargs, boot.ram.map(({ start }) => start)].join(), boot] as const).reverse(),
  );
  const loaded = (): MapRow<Place>[] => ramOf(program, areasOf(trace.loads)).map((area) => rowOf(area, place));
  return {
    board: program.board?.name ?? null,
    entry,
    steps: trace.steps.map((step) => ({
      command: commandOf(step),
      depth: step.depth,
      isCertain: step.isCertain,
      place: place(step.span),
    })),
    boots:
      boots.length > 0
        ? boots.filter((boot) => [...distinct.values()].includes(boot)).slice(0, MAX_BOOTS)
        : [{ command: null, bootargs: valuesOf(trace, 'bootargs'), ram: loaded() }],
    flash: (['nand', 'sf'] as const)
      .map((device) => ({
        device: FLASH_NAMES[device],
        rows: flashOf(program, trace, device).map((area) => rowOf(area, place)),
      }))
      .filter(({ rows }) => rows.length > 0),
    limit: trace.limit ?? null,
  };
}

export function rowOf<Place>(
  { kind, name, start, size, room, span }: Area,
  place: (span: Span) => Place,
): MapRow<Place> {
  return {
    kind,
    name,
    start: hex(start),
    size: size === undefined ? null : hex(size),
    room: room === undefined ? null : hex(room),
    sizeText: size === undefined || kind === 'bank' ? '' : roundedSize(size),
    roomText: room === undefined ? '' : roundedSize(room),
    place: span && place(span),
  };
}

/** Rounds down, so that the room is never overstated. */
function roundedSize(bytes: bigint): string {
  const exact = byteSize(bytes);
  return bytes < 2n ** 20n || /[MG]iB/.test(exact) ? exact : `${(Number((bytes * 10n) >> 20n) / 10).toFixed(1)} MiB`;
}

function commandOf({ words }: Step): string {
  return words.map(({ text }) => (/[\s;]|^$/.test(text) ? `"${shown(text)}"` : shown(text))).join(' ');
}

/** Several if branches set it differently. */
function valuesOf({ state }: Pick<Step, 'state'>, name: string): string[] {
  const value = state.get(name);
  return (value?.choices ?? (value ? [value] : [])).map(({ content }) => shown(content.text)).filter(Boolean);
}

function labelled(what: string, { variable }: Argument): string {
  return variable ? `${what} at ${variable.name}` : what;
}

function imagesOf(boot: Boot): Area[] {
  const placed = placedImages(boot);
  const images = placed.map(({ role, loads, address, start, size }): Area => {
    const files = [...new Set(loads.map(({ name }) => name).filter(Boolean))].join(' or ');
    const name = labelled(files ? `${role} ${files}` : role, address);
    return { kind: 'image', name, start, size, span: address.variable?.setAt ?? address.span };
  });
  // A script or an overlay has done its work by now, but a file that nothing has used yet is still wanted.
  const waiting = boot.step.state.loads.filter(({ isUsed }) => !isUsed);
  return [...images, ...areasOf(waiting).filter(({ start }) => !placed.some((image) => image.start === start))];
}

function areasOf(loads: readonly Load[]): Area[] {
  const areas = loads.flatMap(({ address, name, size }): Area | [] => {
    const start = addressOf(address);
    return start === undefined || !name
      ? []
      : { kind: 'image', name: labelled(name, address), start, size, span: address.span };
  });
  return [...new Map(areas.map((area) => [`${area.start} ${area.name}`, area])).values()];
}

function ramOf({ board }: BootProgram, images: Area[]): Area[] {
  const reserved = (board?.devicetree().reserved ?? []).map(({ name, start, size, span, isUnmapped }): Area => ({
    kind: 'reserved',
    name: `reserved: ${name}${isUnmapped ? ', no-map' : ''}`,
    start,
    size,
    span,
  }));
  return ramMap(board?.report, [...reserved, ...images]);
}

function flashOf(program: BootProgram, { state, flash }: Trace, device: keyof typeof FLASH_NAMES): Area[] {
  const partitions = program
    .partitionsOf(device, state)
    .map((partition): Area => ({ kind: 'partition', ...partition }));
  const saved = (program.board?.savedEnvironment ?? [])
    .filter((each) => each.device === device)
    .map(({ start, size, span }): Area => ({ kind: 'environment', name: 'the saved environment', start, size, span }));
  const transfers = flash.flatMap(({ kind, start, size, span, ...access }): Area | [] =>
    access.device === device && start !== undefined ? { kind: 'transfer', name: kind, start, size, span } : [],
  );
  const distinct = new Map(transfers.map((area) => [`${area.name} ${area.start} ${area.size}`, area]));
  return byAddress([...partitions, ...saved, ...distinct.values()]);
}
