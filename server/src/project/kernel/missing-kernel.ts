// Turns the errors that only show a missing or unfitting kernel into one warning.
import { basename, dirname, join } from 'node:path';
import { perObject } from '../../base/remembered';
import { SYNTAX_RULES } from '../../devicetree/parse/syntax-rules';
import { TREE_RULES } from '../../devicetree/tree/tree-rules';
import { fileKind } from '../../files/file-kinds';
import type { FileStore } from '../../files/file-store';
import { isInside } from '../../files/folders';
import type { Finding, Fix } from '../../findings/finding';
import { makeFinding, syntaxRule } from '../../findings/rule';
import type { Include } from '../../preprocess/preprocessor-state';
import { PREPROCESS_RULES } from '../../preprocess/rules';
import { nearestWithSameDigits } from '../../text/nearest-name';
import { textOf } from '../../text/source-file';
import { settingsFileFor } from '../settings-file';
import type { Kernel, SourceTree } from '../trees/tree-kind';
import { namesAddedByPatches } from './patches';

export const MISSING_KERNEL = syntaxRule(
  'missing-kernel',
  "The source needs a kernel's headers or .dtsi files, and no kernel was found, or not the one that it builds with. What depends on them is not checked.",
  'warning',
);

interface Inputs {
  files: FileStore;
  tree: SourceTree;
  entry: string;
  includePaths: readonly string[];
  includes: readonly Include[];
}

/** Headers, the folders of Kbuild's include-prefixes, and the files of SoCs, whose names nearly all have a number. */
const KERNEL_FILE =
  /^(dt-bindings|linux|uapi|arm|arm64|riscv|mips|powerpc)\/|(\d[^/]*|(^|\/)(skeleton|zynq|versal|kirkwood)[^/]*)\.dtsi?$/;
const UNKNOWN_LABEL = [SYNTAX_RULES.unknownTarget, TREE_RULES.phandleReferences, TREE_RULES.pathReferences].map(
  ({ code }) => code,
);
const MAX_RELATED = 20;
const MAX_TYPOS = 4;

const addedByPatches = perObject((tree: SourceTree) =>
  perObject((files: FileStore) => namesAddedByPatches(files, tree.expectedKernel?.patchFolders ?? [])),
);

export function blameKernel(findings: readonly Finding[], inputs: Inputs): readonly Finding[] {
  const { files, tree, entry } = inputs;
  if (!tree.needsKernel || findings.length === 0) return findings;
  const unfitting = unfittingKernel(findings, inputs);
  const causes = findings.map(
    (finding) => causeOf(finding, inputs) ?? (UNKNOWN_LABEL.includes(finding.code) ? unfitting : undefined),
  );
  const [first, ...others] = findings.filter((_, index) => causes[index] !== undefined);
  if (!first) return findings;
  const fix: Fix = {
    title: "Choose the kernel's folder…",
    edits: [],
    setting: { file: settingsFileFor(files, entry, tree.root), key: 'kernel' },
  };
  const warning = makeFinding(
    MISSING_KERNEL,
    first.span,
    `${causes.find(Boolean)}. Set \`kernel\` in .dtlens.json, or pass --kernel`,
    {
      fixes: [fix],
      related: others.slice(0, MAX_RELATED).map(({ span }) => ({ span, message: 'this needs it too' })),
    },
  );
  return [warning, ...findings.filter((_, index) => causes[index] === undefined)];
}

function nameIn({ message, span }: Finding): string {
  return /(?:label|path) (\S+?)(?:;|$)|^(\w+) is not defined/.exec(message)?.slice(1).find(Boolean) ?? textOf(span);
}

function isSlip(finding: Finding): boolean {
  const nearest = /did you mean (\S+)\?/.exec(finding.message)?.[1];
  return nearest !== undefined && isSlipOf(nameIn(finding), nearest);
}

function readsKernel({ tree: { kernel }, includes }: Inputs, kind: 'header' | 'source'): boolean {
  return includes.some(
    ({ file }) =>
      file && kernel && isInside(kernel.root, file.path) && (fileKind(file.path) === 'header') === (kind === 'header'),
  );
}

/** A vendor's board on a mainline kernel lacks far more labels than anyone mistypes at once. */
function unfittingKernel(findings: readonly Finding[], inputs: Inputs): string | undefined {
  const { kernel } = inputs.tree;
  const { size } = new Set(findings.filter((each) => UNKNOWN_LABEL.includes(each.code) && !isSlip(each)).map(nameIn));
  if (!kernel?.isNearby || size <= MAX_TYPOS || !readsKernel(inputs, 'source')) return undefined;
  return `${size} labels are not in the kernel that was found, ${kernel.root}. They may come with a vendor's`;
}

/** Undefined if the finding would stand with the right kernel too. */
function causeOf(finding: Finding, inputs: Inputs): string | undefined {
  const { tree, includes } = inputs;
  const { kernel, expectedKernel } = tree;
  const include =
    finding.code === PREPROCESS_RULES.includeNotFound.code
      ? includes.find(({ span }) => span === finding.span)
      : undefined;
  if (include && tree.generatorOf?.(include.name)) return undefined;
  const isWhole = kernel !== undefined && kernel.sourceFolders.length > 0;
  if (include && !isWhole) {
    // In a known kind of tree, whatever isn't in the repository is in the kernel.
    const isKernels = KERNEL_FILE.test(include.name) || !tree.isGuessed;
    if (!isKernels || include.name.endsWith('-u-boot.dtsi') || isMisspelt(include, inputs)) return undefined;
    if (!kernel) return `${include.name} comes from the kernel, and no kernel was found`;
    if (fileKind(include.name) !== 'header')
      return `${include.name} comes from the kernel's sources, and ${kernel.root} has only its headers`;
  }
  if (!kernel || kernel.isPatched) return undefined;
  const unpatched = expectedKernel && causeInPlainKernel(finding, include, inputs, kernel, expectedKernel);
  if (unpatched !== undefined || !include || !kernel.isNearby) return unpatched;
  return KERNEL_FILE.test(include.name) && !isMisspelt(include, inputs)
    ? `${include.name} is not in the kernel that was found, ${kernel.root}. It may come with a vendor's`
    : undefined;
}

/** For a tree that builds with its own patches, or with another version. */
function causeInPlainKernel(
  finding: Finding,
  include: Include | undefined,
  inputs: Inputs,
  kernel: Kernel,
  { version }: NonNullable<SourceTree['expectedKernel']>,
): string | undefined {
  const { files, tree } = inputs;
  const isLabel = UNKNOWN_LABEL.includes(finding.code) && readsKernel(inputs, 'source');
  const isMacro = finding.code === SYNTAX_RULES.undefinedMacro.code && readsKernel(inputs, 'header');
  if (!include && !isLabel && !isMacro) return undefined;
  const name = include ? basename(include.name) : nameIn(finding);
  if (addedByPatches(tree)(files).has(name))
    return `${name} comes from one of ${tree.kind}'s patches, which the kernel in ${kernel.root} lacks`;
  if (version === undefined || kernel.version === undefined || version === kernel.version) return undefined;
  if (include ? isMisspelt(include, inputs) : isSlip(finding)) return undefined;
  return `${name} is unknown here, perhaps because this source is built with Linux ${version} and ${kernel.root} has ${kernel.version}`;
}

function isMisspelt({ name, span }: Include, { files, includePaths }: Inputs): boolean {
  const neighbours = [dirname(span.file.path), ...includePaths].flatMap((folder) =>
    files.list(join(folder, dirname(name))),
  );
  return neighbours.some((other) => isSlipOf(basename(name), other));
}

/** One wrong letter. Another number makes another chip or device, and Linux has changed the case of many labels. */
function isSlipOf(name: string, known: string): boolean {
  return name.toLowerCase() !== known.toLowerCase() && nearestWithSameDigits(name, [known], 1) !== undefined;
}
