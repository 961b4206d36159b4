import { basename, dirname } from 'node:path';
import type { Finding } from '../findings/finding';
import { makeFinding } from '../findings/rule';
import { findInclude } from '../preprocess/include-search';
import { LIMITS } from '../preprocess/limits';
import { preprocess, type Preprocessed, type PreprocessOptions } from '../preprocess/preprocessor';
import { PREPROCESS_RULES } from '../preprocess/rules';
import { fileKind } from '../files/file-kinds';
import { type FileStore, UnreadableFileError } from '../files/file-store';
import { type SourceFile, textOf } from '../text/source-file';
import type { Compilation } from './compilation';
import { checkHeader } from './parse/header-mistakes';
import { addFixups, addSymbols } from './tree/overlay-tables';
import { parse } from './parse/parser';
import { indexPhandles, PhandleAllocator } from './tree/phandles';
import { type Dangling, resolveReferences } from './tree/references';
import type { SpareBlocks } from './parse/spare-blocks';
import type { ParsedSource } from './parse/statements';
import { bodyOf } from './tree/fragments';
import { mergeOverlay, restoreLabels } from './tree/merge-overlay';
import { applySource } from './tree/top-level';
import { type DeviceTree, type DtNode, OVERLAY_BODY, treeOf } from './tree/tree';
import { TreeBuilder } from './tree/tree-builder';
import { findTreeErrors, isRedundantName } from './tree/tree-errors';
import { UnknownNames } from './tree/unknown-names';
import type { BinaryReader } from './parse/value-parser';

export interface CompileOptions extends PreprocessOptions {
  /** dtc's `-@`. */
  symbols?: boolean;
  /** The entry is an overlay, to be merged into this board and these earlier overlays. */
  bases?: readonly SourceFile[];
  /** How one of the bases is built, if not like the entry. */
  optionsOfBase?(base: SourceFile): PreprocessOptions;
  /** Whether the build may define this macro with a value that dtlens can't find. Its use is then not reported. */
  hasUnknownValue?(name: string): boolean;
  /** The source is read by Zephyr's parser, dtlib, and not by dtc. docs/zephyr.md lists the differences. */
  isDtlib?: boolean;
}

/** Never throws on bad text: the tree holds all that could be read, and the findings say what couldn't. */
export function compile(
  entry: SourceFile,
  files: FileStore,
  options: CompileOptions,
  spare?: SpareBlocks,
): Compilation {
  const { bases = [], isFragment = false, symbols = false, isDtlib } = options;
  const preprocessed = preprocess([...bases, entry], files, options, (each) =>
    each === entry ? options : (options.optionsOfBase?.(each) ?? options),
  );
  const readBinary = binaryReader(files, preprocessed, [dirname(entry.path), ...options.includePaths]);
  const macrosAreMissing = preprocessed.textIsMissing;
  const parses = preprocessed.units.map((unit, index) =>
    parse(preprocessed.expanded, unit, {
      isFragment,
      macrosAreMissing,
      isDtlib,
      readBinary,
      spare: index === 0 ? spare : undefined,
    }),
  );
  const [first, ...overlays] = parses;
  const own = parses[parses.length - 1];

  const lostText = parses.some(({ lostDirective, gaveUp }) => lostDirective || gaveUp);
  const namesAreMissing = macrosAreMissing || lostText;
  const nodesAreMissing = lostText || (macrosAreMissing && (isFragment || !lacksOnlyConstants(preprocessed)));
  const board = options.prepended?.find(({ path }) => fileKind(path) === 'board') ?? entry;
  const headerMistake = namesAreMissing
    ? undefined
    : checkHeader(board, own, preprocessed.expanded, isDtlib ? undefined : refersOutside);

  const builder = new TreeBuilder(nodesAreMissing, isDtlib);
  const unapplied = applySource(builder, first.source);
  if (overlays.length > 0) restoreLabels(builder);
  const merged = overlays.map((overlay) => mergeOverlay(builder, overlay.source));
  for (const overlay of merged) unapplied.push(...overlay.unapplied);
  const leftOut = merged.flatMap((overlay) => overlay.leftOut);
  builder.finish();
  const { isPlugin, reservations } = first.source;
  const tree = treeOf(
    builder.root,
    reservations,
    isPlugin || (!isDtlib && !builder.root.child('cpus') && builder.root.children.some(isWrittenFragment)),
  );
  indexPhandles(tree, false);
  const phandles = new PhandleAllocator(tree.phandles);
  // mergeOverlay has dealt with the fragments' targets.
  const users = leftOut.length > 0 ? [...tree.nodes, ...leftOut.filter((node) => !bodyOf(node))] : tree.nodes;
  const { referenced, dangling } = resolveReferences(users, builder, phandles, preprocessed.units[0].end);

  const undefinedNames = parses.flatMap((result) => result.undefinedNames);
  // An undefined macro among the statements might have made any label.
  const labelsAreMissing = nodesAreMissing || undefinedNames.some(({ position }) => position === 'statement');
  const unknown = new UnknownNames(preprocessed, builder, parses, unapplied, bases[0] && basename(bases[0].path));
  if (!namesAreMissing)
    for (const use of undefinedNames) if (!options.hasUnknownValue?.(use.name)) unknown.reportMacro(use);
  if (!labelsAreMissing) {
    for (const statement of unapplied) unknown.reportTarget(statement, isPlugin);
    const mayBeInBase = ({ isPhandle, reference }: Dangling): boolean =>
      isPlugin && isPhandle && !reference.target.includes('/');
    for (const reference of dangling.toSorted((a, b) => a.reference.start - b.reference.start)) {
      if (!mayBeInBase(reference)) unknown.reportDangling(reference);
    }
  }

  const findings: Finding[] = [
    ...preprocessed.findings,
    ...(headerMistake ? [headerMistake] : []),
    ...parses.flatMap((result) => result.findings),
    ...unknown.findings,
    ...findTreeErrors(tree, builder, preprocessed.expanded),
  ];
  if (builder.tooDeep) {
    const span = preprocessed.expanded.locate(builder.tooDeep.nameExtent);
    findings.push(makeFinding(PREPROCESS_RULES.limit, span, `nodes are nested more than ${LIMITS.nesting} deep`));
  }

  const isOmitted = (node: DtNode): boolean =>
    builder.omissible.has(node) && !referenced.has(node) && !(symbols && builder.labelled.has(node));
  for (const node of leftOut.length > 0 ? [...tree.nodes, ...leftOut] : tree.nodes)
    for (const { name } of node.labels) if (!tree.labels.has(name)) tree.labels.set(name, node);
  dropRedundantNames(tree);
  // Omit nothing from an overlay's base, which is built with -@, or from an include file, whose board may refer to it.
  if (builder.omissible.size > 0 && overlays.length === 0 && !isFragment) omitNodes(tree, isOmitted);
  if (symbols) addSymbols(tree, builder.labelled, phandles);
  if (isPlugin) addFixups(tree);
  if (symbols || isPlugin) tree.nodes = tree.root.subtree();

  const incomplete =
    namesAreMissing ||
    labelsAreMissing ||
    unapplied.length > 0 ||
    merged.some(({ hasOpenTarget }) => hasOpenTarget) ||
    parses.some(({ lostBlocks }) => lostBlocks.length > 0);
  const parsed = { ...own.source, topLevel: parses.flatMap(({ source }) => source.topLevel) };
  const { missingTargets } = unknown;
  const last = merged.at(-1);
  const overlay = last && {
    start: preprocessed.units[bases.length].start,
    leftOut,
    dormantTargets: last.dormantTargets,
    missingTargets,
  };
  return {
    entry,
    preprocessed,
    parsed,
    typed: first.typed,
    tree,
    findings,
    incomplete,
    overlay,
    idleDeletions: builder.idleDeletions,
    derived: new Map(),
  };
}

/** Unless it has CPUs too, a source with one is an overlay even without `/plugin/`, which only makes dtc write the fixups. */
function isWrittenFragment(node: DtNode): boolean {
  return node.child(OVERLAY_BODY) !== undefined && ['target', 'target-path'].some((name) => node.properties.has(name));
}

/** Whether dtc would refuse the source without `/plugin/`, for naming a node that it doesn't define. */
function refersOutside(source: ParsedSource): boolean {
  const builder = new TreeBuilder(false);
  if (applySource(builder, source).length > 0) return true;
  builder.finish();
  return resolveReferences(builder.root.subtree(), builder, new PhandleAllocator(new Map()), 0).dangling.length > 0;
}

/** The headers of dt-bindings have no nodes, so without them all labels are still known, unless an `#if` asks for one. */
function lacksOnlyConstants({ includes, findings, inactive }: Preprocessed): boolean {
  const missing = includes.filter(({ file }) => !file);
  return (
    missing.length > 0 &&
    missing.length === findings.length &&
    missing.every(({ name }) => /^dt-bindings\/.*\.h$/.test(name)) &&
    !inactive.some((span) => /[{:]|include/.test(textOf(span)))
  );
}

function dropRedundantNames({ nodes }: DeviceTree): void {
  for (const node of nodes) {
    const name = node.get('name');
    if (name && isRedundantName(name)) node.properties.delete('name');
  }
}

function omitNodes(tree: DeviceTree, isOmitted: (node: DtNode) => boolean): void {
  for (const node of tree.nodes) {
    if (node.children.some(isOmitted)) node.children = node.children.filter((child) => !isOmitted(child));
    if (isOmitted(node)) for (const gone of node.subtree()) tree.phandles.delete(gone.phandle);
  }
  tree.nodes = tree.root.subtree();
}

function binaryReader(files: FileStore, { expanded }: Preprocessed, folders: readonly string[]): BinaryReader {
  return (name, at) => {
    const path = findInclude(files, name, [...folders, dirname(expanded.locate(at).file.path)]);
    try {
      return path === undefined ? `can't find ${name}` : files.readBytes(path);
    } catch (error) {
      if (error instanceof UnreadableFileError) return error.message;
      throw error;
    }
  };
}
