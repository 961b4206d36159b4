// Mistakes in where the kernel, the ramdisk and the devicetree are loaded and booted.
import type { Finding } from '../../../findings/finding';
import { makeFinding } from '../../../findings/rule';
import { byteSize, hex } from '../../addresses';
import { isOutsideRam } from '../../atags/memory';
import { BOOT_RULES } from '../../rules';
import { describeAddress, originOf, type PlacedImage, placedImages } from '../images';
import { holds } from '../partitions';
import type { BoardFacts, BootProgram } from '../program';
import { addressOf } from '../shell/memory-commands';
import type { Boot, BootImage, Trace } from '../shell/trace';

/** A boot address this far into a loaded file may skip its header on purpose. */
const HEADER_ROOM = 0x1000n;

export function checkImages({ board }: BootProgram, { boots }: Trace): Finding[] {
  return boots.flatMap((boot) => {
    const placed = placedImages(boot);
    // An image that nothing loaded may lie in NOR flash.
    const loaded = placed.filter(({ loads }) => boot.loadsImages || loads.some(({ name }) => name));
    return [
      ...checkOrder(boot),
      ...boot.images.flatMap((image) => checkIsLoaded(image, boot)),
      ...loaded.flatMap((image) => checkRoom(image, loaded, boot)),
      ...(board?.hasFlatMemory ? loaded.flatMap((image) => checkPlace(image, board)) : []),
    ];
  });
}

function checkOrder({ command, images, step }: Boot): Finding[] {
  if (step.words.length === 1) return [];
  const wrong = images.find(
    ({ role, loads }) => loads.length > 0 && loads.every((load) => load.role && load.role !== role),
  );
  if (!wrong) return [];
  const [{ name, address }] = wrong.loads;
  const order = `${command} takes the kernel, then the ramdisk or "-", then the devicetree`;
  const message = `${describeAddress(wrong.address)} holds ${name}, but stands in the place of the ${wrong.role}: ${order}`;
  return [
    makeFinding(BOOT_RULES.bootAddress, wrong.address.span, message, {
      related: [{ span: address.span, message: `${name} is loaded here` }],
    }),
  ];
}

function checkIsLoaded({ role, address, loads }: BootImage, { step: { state }, loadsImages }: Boot): Finding[] {
  const start = addressOf(address);
  if (start === undefined || loads.length > 0 || loadsImages || state.isOpaque) return [];
  const mayHold = state.loads.some((load) => {
    const from = addressOf(load.address);
    return (
      from === undefined || holds({ start: from, size: load.isFile ? HEADER_ROOM : (load.size ?? HEADER_ROOM) }, start)
    );
  });
  const unused = state.loads.find((load) => load.role === role && !load.isUsed);
  if (mayHold || !unused) return [];
  const message = `nothing is loaded at ${describeAddress(address)}; ${unused.name} was loaded to ${describeAddress(unused.address)}, and is never used`;
  const related = [{ span: unused.address.span, message: `${unused.name} is loaded here` }];
  return [makeFinding(BOOT_RULES.bootAddress, address.span, message, { related })];
}

function checkRoom(image: PlacedImage, all: PlacedImage[], { command }: Boot): Finding[] {
  const { role, start, size, leastSize, loads } = image;
  return all.flatMap((next) => {
    const room = next.start - start;
    // One FIT or multi-file image may hold them all.
    const isShared = room === 0n && (command === 'bootm' || all.indexOf(next) <= all.indexOf(image));
    if (room < 0n || room >= leastSize || isShared) return [];
    const where = `the ${next.role} at ${describeAddress(next.address)}`;
    const need = size === undefined ? `no ${role} is that small` : `${loads[0]?.name ?? 'it'} has ${byteSize(size)}`;
    const message =
      room === 0n
        ? `${where} has the same address as the ${role}`
        : `${where} leaves ${byteSize(room)} for the ${role} at ${describeAddress(image.address)}, and ${need}`;
    const related = [{ span: originOf(image.address), message: `the address of the ${role}` }];
    return makeFinding(BOOT_RULES.imageOverlap, originOf(next.address), message, { related });
  });
}

function checkPlace({ role, address, start, leastSize }: PlacedImage, board: BoardFacts): Finding[] {
  const { memory } = board.report;
  const report = (problem: string, related?: Finding['related']): Finding[] => [
    makeFinding(BOOT_RULES.loadAddress, originOf(address), `the ${role} at ${describeAddress(address)} ${problem}`, {
      related,
    }),
  ];
  // Many boards take their RAM from the devicetree, whatever their header says.
  const isOutside = (at: bigint): boolean =>
    isOutsideRam(memory, at) && !board.devicetree().memory.some((bank) => bank.size !== undefined && holds(bank, at));
  if (isOutside(start)) return report(`is outside RAM, which starts at ${hex(memory.ramBase!)}`);
  if (isOutside(start + leastSize - 1n)) return report('runs past the end of RAM');
  const overlaps = (other: { start: bigint; size?: bigint }): boolean =>
    other.start < start + leastSize && start < other.start + (other.size ?? HEADER_ROOM);
  const own = memory.regions.find((region) => region.kind === 'u-boot' && overlaps(region));
  if (own) return report(`overwrites ${own.name}, at ${hex(own.start)}`);
  const reserved = board.devicetree().reserved.find((region) => region.isUnmapped && overlaps(region));
  if (!reserved) return [];
  const extent = `${byteSize(reserved.size)} at ${hex(reserved.start)}`;
  return report(`overlaps ${reserved.name}, a no-map region of ${extent}`, [
    { span: reserved.span, message: 'reserved here' },
  ]);
}
