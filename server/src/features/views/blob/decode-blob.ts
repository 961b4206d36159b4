// Decompiles a .dtb or .dtbo. Every other feature works on a blob through this source.
import type { Bindings } from '../../../bindings/bindings';
import { DamagedBlobError, hasBlobMagic, readDtb } from '../../../devicetree/blob/dtb-reader';
import { joinLines, type PrintOptions, printSource } from '../../../devicetree/tree/source-printer';
import type { Cell } from '../../../devicetree/parse/statements';
import type { DeviceTree, DtProperty } from '../../../devicetree/tree/tree';
import type { Workspace } from '../../../project/workspace';
import { fileKind } from '../../../files/file-kinds';
import { UnreadableFileError } from '../../../files/file-store';
import { typeValues } from './type-values';

/** Amounts are printed in decimal, unlike addresses, masks and IDs. */
const DECIMAL_NAME =
  /^#|(^|[-,])(frequency|frequencies|rates?|speed|rotation|width|height|latency|temperature|hysteresis|delay|passive|levels?|interrupts|[hv](active|(front|back)-porch|sync-len)|[km]?hz|bps|kBps|[mnup]s|sec|mm|percent|bits|ohms|(milli)?celsius|(micro|milli|nano|pico|femto)[a-z-]+)$/;

/** Goes by the extension as well as the magic number, so that a damaged blob isn't parsed as source. */
export function holdsBlob({ files }: Workspace, path: string): boolean {
  return (
    files.kindOf(path) === 'file' && (fileKind(path.toLowerCase()) === 'blob' || hasBlobMagic(files.firstBytes(path)))
  );
}

/** Throws UnreadableFileError. */
export function readBlob({ files }: Workspace, path: string): DeviceTree {
  try {
    return readDtb(files.readBytes(path));
  } catch (error) {
    if (!(error instanceof DamagedBlobError)) throw error;
    throw new UnreadableFileError(`${path} is not a valid devicetree blob: ${error.message}`);
  }
}

/** Throws UnreadableFileError. */
export async function decodeBlob(workspace: Workspace, path: string): Promise<string> {
  return printTyped(readBlob(workspace, path), await bindingsFor(workspace, path));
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
