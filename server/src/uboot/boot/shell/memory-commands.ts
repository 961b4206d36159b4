// What the commands that load, boot and write flash do to memory.
import { TracedText } from '../traced-text';
import type { Argument, FlashAccess, ImageRole, Load, ShellState } from './state';
import type { BootImage, Step, Trace } from './trace';
import { hexNumber, knownPart, shown, unknownVariable } from './unknown-text';

export interface Machine {
  state: ShellState;
  trace: Trace;
  /** The size of a file that the script loads, if that lies beside it. */
  sizeOf(name: string): bigint | undefined;
}

const FROM_DISK = /^(load|(fat|ext2|ext4|sqfs|erofs|zfs)load)$/;
const FROM_NETWORK = /^(tftp|tftpboot|dhcp|bootp|rarpboot|nfs|wget)$/;
const ROLES: ImageRole[] = ['kernel', 'ramdisk', 'devicetree'];
const STANDARD_ADDRESSES = ['kernel_addr_r', 'ramdisk_addr_r', 'fdt_addr_r'];
/** What mounts, selects or prints leaves the images in RAM as they are. */
const ONLY_SHOWS = /^(echo|setenv|test|itest|printenv|iminfo|md|crc32)$/;

/** `name` is the command without its suffix. Returns whether the command is one of these. */
export function followMemoryCommand(name: string, step: Step, machine: Machine): boolean {
  const [, ...words] = step.words;
  const action = words.at(0)?.text ?? '';
  if (FROM_DISK.test(name)) loadFile(words.at(2), words.at(3), step, machine);
  else if (name === 'ubifsload') loadFile(words.at(0), words.at(1), step, machine);
  else if (FROM_NETWORK.test(name) && words.length === 1 && !isAddress(words[0]))
    loadFile(undefined, words[0], step, machine);
  else if (FROM_NETWORK.test(name) && (words.length > 0 || name !== 'dhcp'))
    loadFile(words.at(0), words.at(1), step, machine);
  else if (/^boot[miz]$/.test(name) && (words.length === 0 || isAddress(words[0]))) boot(name, step, machine);
  else if (name === 'sysboot' || /^(pxe boot|bootflow (scan|boot))$/.test(`${name} ${action}`))
    bootByMenu(name, step, machine);
  else if ((name === 'nand' || name === 'sf') && /^(erase|scrub|write|update|read)/.test(action))
    accessFlash(name, step, machine);
  else return touchAddresses(name, step, machine);
  return true;
}

export function isSameAddress(one: Argument, other: Argument): boolean {
  return (addressOf(one) ?? one.text) === (addressOf(other) ?? other.text);
}

/** `bootm` takes a FIT's configuration or image after the address. */
export function addressOf({ text }: Argument): bigint | undefined {
  return hexNumber(text.replace(/[#:].*/, ''));
}

function isAddress(word: Argument): boolean {
  return addressOf(word) !== undefined || /^([#:].*)?$/.test(knownPart(word.text));
}

function roleOf(name: string): ImageRole | undefined {
  const base = name.replace(/.*\//, '').toLowerCase();
  if (/\.dtb$|^\$\{(fdt|dtb)_?file\}$/.test(base)) return 'devicetree';
  if (/\.(dtbo|scr|txt|env|itb)$|fit/.test(base)) return undefined;
  if (/^[uz]image\b|^image(?!-[a-z])\b|^vmlinu[xz]/.test(base)) return 'kernel';
  return /^u?(initrd|initramfs|ramdisk)|\.cpio\b/.test(base) ? 'ramdisk' : undefined;
}

function variableArgument(name: string, { words, state }: Step): Argument {
  const value = state.get(name);
  const text = value?.content.text ?? unknownVariable(name);
  return { text, span: words[0].span, variable: { name, setAt: value?.setAt } };
}

function loadFile(address: Argument | undefined, file: Argument | undefined, step: Step, machine: Machine): void {
  const name = shown((file ?? variableArgument('bootfile', step)).text);
  const size = machine.sizeOf(name);
  const load = { address: address ?? variableArgument('loadaddr', step), name, role: roleOf(name), size, isFile: true };
  addLoad(load, machine);
  const content = TracedText.standingFor(size?.toString(16) ?? unknownVariable('filesize'), step.span);
  machine.state.set('filesize', { content, setAt: step.words[0].span, isAssumed: true });
}

function addLoad(given: Omit<Load, 'isUsed'>, { state, trace }: Machine): void {
  const load = { ...given, isUsed: false };
  state.loads = [...state.loads.filter(({ address }) => !isSameAddress(address, load.address)), load];
  trace.loads.push(load);
}

function useLoadsAt(address: Argument, { state }: Machine): Load[] {
  const loads = state.loads.filter((load) => isSameAddress(load.address, address));
  for (const load of loads) load.isUsed = true;
  return loads;
}

function boot(command: string, step: Step, machine: Machine): void {
  // Some load commands make their address the default for the next boot, and some don't.
  const implied =
    machine.state.loads.findLast(({ role }) => role === 'kernel')?.address ?? variableArgument('loadaddr', step);
  const addresses = step.words.length > 1 ? step.words.slice(1, 4) : [implied];
  const images = addresses.flatMap((address, index): BootImage[] =>
    address.text === '-' ? [] : [{ role: ROLES[index], address, loads: useLoadsAt(address, machine) }],
  );
  machine.trace.boots.push({ step, command, loadsImages: false, images });
  machine.state.mayHaveEnded = true;
}

function bootByMenu(command: string, step: Step, { state, trace }: Machine): void {
  const images = ROLES.map((role, index) => ({
    role,
    address: variableArgument(STANDARD_ADDRESSES[index], step),
    loads: [],
  }));
  trace.boots.push({ step, command, loadsImages: true, images });
  state.mayHaveEnded = true;
}

function accessFlash(device: FlashAccess['device'], step: Step, machine: Machine): void {
  const [, { text: action }, ...words] = step.words;
  const kind = /^(erase|scrub)/.test(action) ? 'erase' : action.startsWith('read') ? 'read' : 'write';
  const [offset, length] = words.slice(kind === 'erase' ? 0 : 1).map(({ text }) => text);
  // Raw and OOB transfers count in other units, and `erase.spread` skips bad blocks.
  const isInBytes = /^(erase|scrub|update|(read|write)(\.(i|e|jffs2|trimffs))?)$/.test(action);
  const [start, size] = isInBytes ? [hexNumber(offset), hexNumber(length?.replace(/^\+/, ''))] : [];
  const access = { kind, device, start, size, span: step.span, step } as const;
  const { state, trace } = machine;
  trace.flash.push(access);
  if (kind === 'erase' || action === 'update') state.erased = [...state.erased, access];
  if (kind === 'erase' || words.length === 0) return;
  if (kind === 'write') return void useLoadsAt(words[0], machine);
  const name = `${device} ${shown(offset ?? '')}`;
  addLoad({ address: words[0], name, role: undefined, size, isFile: false }, machine);
}

/** Any other command may read or write at each address that it is given, as `unzip`, `cp` and `mmc read` do. */
function touchAddresses(name: string, step: Step, machine: Machine): boolean {
  const isReading = ONLY_SHOWS.test(name) || (name === 'fdt' && step.words.at(1)?.text !== 'move');
  for (const address of step.words.slice(1).filter((word) => word.text.length > 4 && isAddress(word))) {
    if (isReading && name !== 'fdt') continue;
    useLoadsAt(address, machine);
    if (isReading) continue;
    const touched = { address, name: '', role: undefined, size: undefined, isFile: false, isUsed: true };
    machine.state.loads = [
      ...machine.state.loads.filter((load) => load.name || !isSameAddress(load.address, address)),
      touched,
    ];
  }
  return false;
}
