// Decompiles a .dtb or .dtbo, and unwraps U-Boot's scripts and environments. Every other feature works on a blob through this source.
import type { Bindings } from '../../../bindings/bindings';
import { DamagedBlobError, hasBlobMagic, readDtb } from '../../../devicetree/blob/dtb-reader';
import { joinLines, type PrintOptions, printSource } from '../../../devicetree/tree/source-printer';
import type { Cell } from '../../../devicetree/parse/statements';
import type { DeviceTree, DtProperty } from '../../../devicetree/tree/tree';
import type { Workspace } from '../../../project/workspace';
import { fileKind } from '../../../files/file-kinds';
import { UnreadableFileError } from '../../../files/file-store';
import { blobKindOf } from '../../../project/decoded-blobs';
import { hasLegacyMagic, readEnvironmentImage, readScriptImage } from '../../../uboot/boot/boot-images';
import { typeValues } from './type-values';

/** Amounts are printed in decimal, unlike addresses, masks and IDs. */
const DECIMAL_NAME =
  /^#|(^|[-,])(frequency|frequencies|rates?|speed|rotation|width|height|latency|temperature|hysteresis|delay|passive|levels?|interrupts|[hv](active|(front|back)-porch|sync-len)|[km]?hz|bps|kBps|[mnup]s|sec|mm|percent|bits|ohms|(milli)?celsius|(micro|milli|nano|pico|femto)[a-z-]+)$/;

/** Goes by the extension as well as the magic number, so that a damaged blob isn't parsed as source. */
export function holdsBlob({ files }: Workspace, path: string): boolean {
  if (files.kindOf(path) !== 'file') return false;
  const start = files.firstBytes(path);
  // Plain text goes by the names of these two as well.
  if (blobKindOf(path) === 'script') return hasLegacyMagic(start) || hasBlobMagic(start);
  if (blobKindOf(path) === 'environment') return !/\.env$/i.test(path) || files.skim(path, ['\0']) !== undefined;
  return fileKind(path.toLowerCase()) === 'blob' || hasBlobMagic(start);
}

/** Throws UnreadableFileError. */
export function readBlob(workspace: Workspace, path: string): DeviceTree {
  return readAs(workspace, path, 'devicetree blob', readDtb);
}

/** Throws UnreadableFileError. */
export async function decodeBlob(workspace: Workspace, path: string): Promise<string> {
  if (blobKindOf(path) === 'script') return readAs(workspace, path, 'U-Boot script', readScriptImage);
  if (blobKindOf(path) === 'environment') return readAs(workspace, path, 'U-Boot environment', readEnvironmentImage);
  return printTyped(readBlob(workspace, path), await bindingsFor(workspace, path));
}

function readAs<T>({ files }: Workspace, path: string, what: string, read: (bytes: Buffer) => T): T {
  try {
    return read(files.readBytes(path));
  } catch (error) {
    if (!(error instanceof DamagedBlobError)) throw error;
    throw new UnreadableFileError(`${path} is not a valid ${what}: ${error.message}`);
  }
}

export function bindingsFor(workspace: Workspace, path: string): Promise<Bindings | undefined> {
  return workspace.libraries.open(workspace.treeOf(path), workspace.settingsOf(path));
}

/** For a tree of which some or all came from a blob. */
export function printTyped(tree: DeviceTree, bindings: Bindings | undefined): string {
  typeValues(tree, bindings);
  return joinLines(printSource(tree, numbersByType(bindings)));
}

export function numbersByType(bindings: Bindings | undefined): PrintOptions {
  const spellNumber = ({ value }: Cell, { name, parts: [first] }: DtProperty): string | undefined => {
    const isSigned = bindings?.typesOf(name).some((type) => type.isSigned && type.bits === 32);
    if (isSigned && first.kind === 'cells' && first.bits === 32 && typeof value === 'number' && value >= 2 ** 31)
      return `(${value | 0})`;
    return isSigned || DECIMAL_NAME.test(name) ? String(value) : undefined;
  };
  return { spellNumber };
}
