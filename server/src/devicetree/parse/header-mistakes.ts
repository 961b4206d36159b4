// A source that lacks `/dts-v1/;`, `/plugin/;` or a root node.
import { fileKind } from '../../files/file-kinds';
import { type Finding, replaceFix } from '../../findings/finding';
import { makeFinding } from '../../findings/rule';
import type { ExpandedText } from '../../preprocess/expanded-text';
import { scan } from '../../preprocess/scanned-file';
import type { SourceFile } from '../../text/source-file';
import type { ParseResult } from './parser';
import { findingAt, inserting } from './reporter';
import type { ParsedSource } from './statements';
import { SYNTAX_RULES } from './syntax-rules';

/** Marks the source as a plugin if it was meant as one, so that its references into a base aren't reported too. */
export function checkHeader(
  entry: SourceFile,
  parsed: ParseResult,
  expanded: ExpandedText,
  /** Undefined where a source can't be a plugin. */
  refersOutside?: (source: ParsedSource) => boolean,
): Finding | undefined {
  const { header, source, findings, undefinedNames } = parsed;
  const rule = SYNTAX_RULES.missingHeader;
  const hasRoot = source.topLevel.some((statement) => !statement.target);
  const isOtherwiseSound = findings.length === 0 && undefinedNames.length === 0;
  const looksLikeOverlay = fileKind(entry.path) === 'overlay' || hasFragment(source);
  const meantAsOverlay =
    refersOutside !== undefined &&
    !source.isPlugin &&
    source.topLevel.length > 0 &&
    (looksLikeOverlay ? !hasRoot || refersOutside(source) : !hasRoot && isOtherwiseSound);

  if (header.start === header.end) {
    // A mistake before the first node is likely a misspelt header.
    const firstNode = source.topLevel[0] && expanded.locate(source.topLevel[0]);
    const precedesNodes = ({ span }: Finding): boolean =>
      !firstNode || (span.file === entry && (firstNode.file !== entry || span.start < firstNode.start));
    if (findings.some(precedesNodes)) return undefined;
    const line = entry.lineSpanAt(scan(entry).span(Math.max(0, scan(entry).text.search(/\S/)), 0).start);
    const lines = meantAsOverlay ? ['/dts-v1/;', '/plugin/;'] : ['/dts-v1/;'];
    const fix = replaceFix(
      `Add ${lines.join(' ')}`,
      { ...line, end: line.start },
      [...lines, ''].join(entry.lineEnding),
    );
    source.isPlugin ||= meantAsOverlay;
    return makeFinding(rule, line, `the source must begin with ${lines.join(' ')}`, { fixes: [fix] });
  }
  if (meantAsOverlay) {
    const message = looksLikeOverlay
      ? 'an overlay needs /plugin/; after /dts-v1/; to refer to nodes of its base'
      : 'there is no root node for these blocks to extend: #include the board or SoC, or add /plugin/; to make this an overlay';
    source.isPlugin = true;
    return findingAt(expanded, rule, header, message, {
      repair: inserting('Add /plugin/;', header.end, '\n/plugin/;'),
    });
  }
  if (source.topLevel.length > 0 || !isOtherwiseSound) return undefined;
  return findingAt(expanded, rule, header, 'a root node must follow: / { };');
}

function hasFragment({ topLevel }: ParsedSource): boolean {
  return topLevel.some(
    (block) => block.kind === 'node' && block.statements.some(({ name }) => name.startsWith('fragment@')),
  );
}
