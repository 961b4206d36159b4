// U-Boot's devicetrees, to which its build adds what the source doesn't show: a board's options and a -u-boot.dtsi.
import { basename } from 'node:path';
import { counted } from '../../text/counted';
import { fileKind } from '../../files/file-kinds';
import { failsCheck, type Finding } from '../../findings/finding';
import { scan } from '../../preprocess/scanned-file';
import { spell } from '../../preprocess/tokens';
import { includedBy } from '../../preprocess/preprocessor';
import type { Analysis } from '../../project/analysis';
import { asUbootTree } from '../../project/trees/uboot';
import { type SourceFile, type Span, spanTouches, textOf } from '../../text/source-file';
import { definitionsOf } from '../../uboot/config/kconfig-parser';
import { isFit } from '../../uboot/dts/fit';
import { checkPhaseNeeds } from '../../uboot/dts/phase-needs';
import { checkPhaseTags } from '../../uboot/dts/phase-tags';
import { wordAt } from '../dts/cursor';
import type { Dialect } from '../dts/dialect';
import { summaryOf } from '../dts/editor-findings';
import type { Query } from '../dts/query';
import type { Hover, Target } from '../language-support';
import { inlineCode } from '../markdown';
import { phaseCompletion, phaseHover } from './phase-features';

export const UBOOT_DIALECT: Dialect = {
  appliesTo: (path, tree) => tree.kind === 'U-Boot' && !isFit(path),
  hover: (query) => phaseHover(query) ?? buildHover(query),
  definition: buildDefinition,
  completion: phaseCompletion,
  check: checkPhases,
  diagnostics: (query, shown, ofBoard) => [...shown, ...appendedSummary(query, ofBoard)],
};

function checkPhases({ alone, tree, entry }: Analysis): Finding[] {
  const { source, builds } = asUbootTree(tree)!;
  const board = fileKind(entry.path) === 'board' ? builds.boardOf(entry.path) : undefined;
  return [...checkPhaseTags(alone, source), ...(board ? checkPhaseNeeds(alone, board, source.boards.kconfig) : [])];
}

/** For a board, the files that the build appends. For one of those, or a file that it includes, the board. */
export function counterparts(analysis: Analysis, file: SourceFile): readonly SourceFile[] {
  const { entry, options } = analysis;
  const appended = options.appended ?? [];
  if (file === entry) return appended;
  return appended.some((each) => includedBy(analysis.compilation.preprocessed, each).has(file)) ? [entry] : [];
}

function buildDefinition({ analysis, file, offset }: Query): Target[] | undefined {
  const origin = fileMarks(file).find((span) => spanTouches(span, file, offset));
  const option = optionAt(analysis, file, offset);
  const symbol =
    option && asUbootTree(analysis.tree)?.source.boards.kconfig.get(textOf(option).slice('CONFIG_'.length));
  const targets = origin
    ? counterparts(analysis, file).map((other) => ({ origin, span: { file: other, start: 0, end: 0 } }))
    : symbol && definitionsOf(symbol).map((span) => ({ origin: option, span }));
  return targets?.length ? targets : undefined;
}

function buildHover({ analysis, file, offset }: Query): Hover | undefined {
  const { entry, tree, options, compilation } = analysis;
  const board = asUbootTree(tree)?.builds.boardOf(entry.path);
  const option = optionAt(analysis, file, offset);
  if (option) {
    const name = inlineCode(textOf(option));
    const macro = compilation.preprocessed.macros.get(textOf(option));
    const value = macro ? `= ${inlineCode(spell(macro.body))}` : 'is not set';
    if (board) return { span: option, markdown: `${name} ${value} in ${inlineCode(board.name)}` };
    const unknown = 'has an unknown value: no defconfig names this devicetree';
    return { span: option, markdown: `${name} ${macro ? value : unknown}` };
  }
  const span = fileMarks(file).find((mark) => spanTouches(mark, file, offset) && textOf(mark) !== '/');
  if (!span) return undefined;
  const appended = options.appended?.map(({ path }) => inlineCode(basename(path))).join(' and ');
  const lines = [
    board ? `U-Boot builds this with the options of ${inlineCode(board.name)}.` : 'No defconfig names this devicetree.',
    ...(appended ? [`The build appends ${appended}. Go to Definition here opens it.`] : []),
  ];
  return { span, markdown: lines.join(' ') };
}

/** Sums up the findings in appended files on the board's `/dts-v1/`, since no `#include` leads to them. */
function appendedSummary({ workspace: { files }, analysis, file }: Query, ofBoard: Finding[]): Finding[] {
  if (file !== analysis.entry) return [];
  return counterparts(analysis, file).flatMap((appended) => {
    const reached = includedBy(analysis.compilation.preprocessed, appended);
    const inside = ofBoard
      .filter(failsCheck)
      .filter(({ span, source }) => source !== 'schema' && reached.has(span.file) && !files.isOpen(span.file.path));
    if (inside.length === 0) return [];
    const message = `${counted(inside.length, 'finding')} in ${basename(appended.path)}, which the build appends; the first: ${inside[0].message}`;
    return summaryOf(inside, fileMarks(file)[0] ?? file.lineSpan(0), message);
  });
}

/** `/dts-v1/` and the name of each root node, which stand for the file as a whole. */
function fileMarks(file: SourceFile): Span[] {
  const scanned = scan(file);
  return [...scanned.text.matchAll(/^\/(?:dts-v1\/|(?=\s*\{))/gm)].map((match) =>
    scanned.span(match.index, match.index + match[0].length),
  );
}

/** The `CONFIG_…` at the cursor, unless a header defines it: that one is an ordinary macro. */
function optionAt({ compilation }: Analysis, file: SourceFile, offset: number): Span | undefined {
  const span = wordAt(file, offset);
  if (!textOf(span).startsWith('CONFIG_')) return undefined;
  const { macros, sources } = compilation.preprocessed;
  const macro = macros.get(textOf(span));
  return macro && sources.has(macro.nameSpan.file) ? undefined : span;
}
