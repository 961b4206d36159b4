// Parses the top level of a source: the header, memory reservations and blocks.
import type { Finding } from '../../findings/finding';
import { makeFinding } from '../../findings/rule';
import type { ExpandedText, Extent } from '../../preprocess/expanded-text';
import { LimitError } from '../../preprocess/limits';
import { PREPROCESS_RULES } from '../../preprocess/rules';
import { skipCDeclaration } from './c-declarations';
import { readInteger } from './integers';
import { MACRO_CALL, NodeParser } from './node-parser';
import { findingAt, inserting, replacing } from './reporter';
import { Scanner, type UndefinedName } from './scanner';
import type { ReusableBlocks, SpareBlocks, TypedParse } from './spare-blocks';
import type { Label, NodeBlock, ParsedSource } from './statements';
import { SYNTAX_RULES } from './syntax-rules';
import { repairText } from './text-repair';
import type { BinaryReader } from './value-parser';

export interface ParseOptions {
  /** An include file read by itself: it needs no header, and may hold what belongs inside a node. */
  isFragment: boolean;
  macrosAreMissing: boolean;
  isDtlib?: boolean;
  readBinary: BinaryReader;
  spare?: SpareBlocks;
}

export interface ParseResult {
  source: ParsedSource;
  typed: TypedParse;
  findings: Finding[];
  undefinedNames: UndefinedName[];
  /** See Scanner.unsureExtents and NodeParser.lostBlocks. */
  unsureExtents: Extent[];
  lostBlocks: NodeBlock[];
  /** Recovery skipped text that looks like a broken `#include` or `#define`. */
  lostDirective: boolean;
  /** A limit was exceeded, so the source counts as empty. */
  gaveUp: boolean;
  /** The last `/dts-v1/;`, or the empty place where it is missing. */
  header: Extent;
}

const REMAINS_OF_DIRECTIVE = /^\W*(include|define|ifn?def)\b|^#\s*[a-z]+$|\.(dtsi?|h)\b/;

export function parse(expanded: ExpandedText, unit: Extent, options: ParseOptions): ParseResult {
  const text = expanded.text.slice(0, unit.end);
  const read = (source: string, repairedBraces: ReadonlySet<number>, reusable?: ReusableBlocks): ParseResult => {
    const scanner = new Scanner(expanded, source, unit.start, options.macrosAreMissing, options.isDtlib);
    const nodes = new NodeParser(scanner, options.readBinary, repairedBraces, reusable);
    return new SourceParser(scanner, nodes, options.isFragment).read();
  };
  const asTyped = read(text, new Set(), options.spare?.takeFor(text));
  const patched = asTyped.findings.length > 0 && !asTyped.gaveUp ? repairText(expanded, text, unit.start) : undefined;
  if (!patched) return asTyped;

  const repaired = read(patched.text, new Set(patched.mistakes.map((mistake) => mistake.position)));
  const causes = patched.mistakes.map(({ rule, extent, message, repair, related }) =>
    findingAt(expanded, rule, extent, message, { repair, related }),
  );
  const lines = new Set<string>();
  const findings = [...causes, ...repaired.findings].filter(({ span }) => {
    const line = `${span.file.positionAt(span.start).line}:${span.file.path}`;
    return !lines.has(line) && lines.add(line);
  });
  return findings.length <= asTyped.findings.length ? { ...repaired, findings, typed: asTyped.typed } : asTyped;
}

class SourceParser {
  private readonly source: ParsedSource = { isPlugin: false, reservations: [], topLevel: [] };
  private header: Extent | undefined;
  private reportedOutsideNode = false;

  constructor(
    private readonly scanner: Scanner,
    private readonly nodes: NodeParser,
    private readonly isFragment: boolean,
  ) {}

  read(): ParseResult {
    const { scanner, source } = this;
    const { findings, undefinedNames, unsureExtents, position: start } = scanner;
    let gaveUp = false;
    try {
      this.readHeaders();
      while (!scanner.atEnd) this.readStatement();
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      findings.splice(0, Infinity, makeFinding(PREPROCESS_RULES.limit, error.span, error.message));
      source.topLevel.length = 0;
      gaveUp = true;
    }
    return {
      source,
      typed: { text: scanner.text, topLevel: source.topLevel },
      findings,
      undefinedNames,
      unsureExtents,
      lostBlocks: this.nodes.lostBlocks,
      lostDirective: unsureExtents.some((extent) => REMAINS_OF_DIRECTIVE.test(scanner.textOf(extent))),
      gaveUp,
      header: this.header ?? { start, end: start },
    };
  }

  private readHeaders(): void {
    const { scanner, source } = this;
    for (;;) {
      if (skipCDeclaration(scanner)) continue;
      const start = scanner.position;
      if (!scanner.take('/dts-v1/')) break;
      this.nodes.endStatement('/dts-v1/');
      const header = { start, end: scanner.previousEnd };
      const isPlugin = !scanner.isDtlib && scanner.take('/plugin/');
      if (isPlugin) this.nodes.endStatement('/plugin/');
      if (this.header && isPlugin !== source.isPlugin) {
        scanner.report(SYNTAX_RULES.missingHeader, header, 'either each /dts-v1/; is followed by /plugin/; or none is');
      }
      this.header = header;
      source.isPlugin ||= isPlugin;
    }
  }

  private readStatement(): void {
    const { scanner, nodes, source } = this;
    const start = scanner.position;
    const labels: Label[] = [];
    for (let label = scanner.takeLabel(); label; label = scanner.takeLabel()) labels.push(label);
    const nameStart = scanner.position;

    if (scanner.take('/memreserve/')) return this.readReservation(start);
    if (scanner.take('/delete-node/')) return this.readDirective('delete-reference', start);
    if (scanner.take('/omit-if-no-ref/')) return this.readDirective('omit-reference', start);
    if (scanner.sees(/\/(?:dts-v1|plugin)\//y)) return this.readLateHeader();

    const target = scanner.takeReference();
    if (!target && (!scanner.sees(/\/\s*\{/y) || !scanner.take('/'))) return this.recover(labels);
    const nameExtent = { start: nameStart, end: scanner.previousEnd };
    if (labels.length > (target ? 1 : 0)) {
      const message = target
        ? 'only one label may stand before a reference'
        : "the root node can't be given a label here; write label: &{/} { };";
      scanner.report(SYNTAX_RULES.misplacedStatement, labels[0], message);
    }
    if (!scanner.take('{')) {
      scanner.reportUnexpected(`'{' after ${scanner.textOf(nameExtent)}`);
      return nodes.skipBrokenStatement();
    }
    source.topLevel.push(nodes.readBlock({ start, name: '', nameExtent, target, labels }));
  }

  private readReservation(start: number): void {
    const { scanner, source } = this;
    if (source.topLevel.length > 0) {
      const message = '/memreserve/ must come before the first node';
      scanner.report(SYNTAX_RULES.misplacedStatement, { start, end: scanner.previousEnd }, message);
    }
    const address = BigInt(readInteger(scanner));
    const size = BigInt(readInteger(scanner));
    this.nodes.endStatement('the address and size of /memreserve/');
    source.reservations.push({ start, end: scanner.previousEnd, address, size });
  }

  private readDirective(kind: 'delete-reference' | 'omit-reference', start: number): void {
    const { scanner } = this;
    const target = scanner.takeReference();
    if (!target) {
      if (this.isFragment) scanner.silence(scanner.position);
      scanner.reportUnexpected('a &label or &{/path}, since this is outside all nodes');
      return this.nodes.skipBrokenStatement();
    }
    this.nodes.endStatement(scanner.textOf(target));
    this.source.topLevel.push({ kind, start, end: scanner.previousEnd, target });
  }

  private readLateHeader(): void {
    const { scanner } = this;
    const extent = scanner.skip();
    const keyword = scanner.textOf(extent);
    if (keyword !== '/plugin/') this.header ??= extent;
    else if (!scanner.isDtlib) this.source.isPlugin = true;
    if (scanner.isDtlib && (keyword === '/plugin/' || this.header !== extent)) {
      const message = `Zephyr appends an overlay to its board as text, so ${keyword}; can't stand here`;
      const whole = { ...extent, end: scanner.take(';') ? scanner.previousEnd : extent.end };
      const repair = replacing(`Remove ${keyword};`, whole, '');
      return scanner.report(SYNTAX_RULES.misplacedStatement, extent, message, { repair });
    }
    // An earlier mistake, such as a misspelt header, is the likelier cause.
    if (scanner.mistakes === 0) {
      const place =
        keyword === '/plugin/'
          ? 'straight after /dts-v1/;'
          : 'before everything else, also before includes that hold nodes';
      scanner.report(SYNTAX_RULES.misplacedStatement, extent, `${keyword}; must come ${place}`);
    }
    scanner.take(';');
  }

  private recover(labels: Label[]): void {
    const { scanner, nodes } = this;
    for (const label of labels) scanner.unsureExtents.push(label);
    if (skipCDeclaration(scanner)) return;
    if (scanner.sees(MACRO_CALL) || scanner.sees(/[A-Z_][A-Z0-9_]+[ \t]*;?[ \t]*[\r\n]/y)) {
      return nodes.skipUndefinedCall();
    }
    const name = scanner.match(/(?:\/delete-property\/\s*)?[\w,.+#?@-]+(?=\s*[={;])/y);
    if (name !== undefined) {
      this.reportOutsideNode(name);
      scanner.skip();
    } else if (scanner.sees(/#\s*[a-z]+\s+["<\w]/y)) {
      const directive = scanner.advanceTo(scanner.position + scanner.match(/#\s*[a-z]+/y)!.length);
      const message = `${scanner.textOf(directive)} is no directive that works here`;
      scanner.report(SYNTAX_RULES.unexpectedToken, directive, message);
      scanner.unsureExtents.push(directive, scanner.advanceTo(scanner.lineEnd(directive.end)));
      return;
    } else if (scanner.peek() === ';') {
      return scanner.reportExtraSemicolon();
    } else if (scanner.peek() === '{') {
      scanner.report(SYNTAX_RULES.missingToken, scanner.next, "'/' or a &label is missing before '{'");
    } else {
      scanner.reportUnexpected("'/ {' or '&label {'");
    }
    nodes.skipBrokenStatement();
  }

  /** One early `};` leaves many statements outside their node, so only the first is reported. */
  private reportOutsideNode(name: string): void {
    const { scanner } = this;
    // A missing header may define the macro anew, with a node around what it makes. The name may be its argument.
    const delimiter = scanner.position + scanner.text.slice(scanner.position).search(/[{=;]|$/);
    const mayDiffer =
      scanner.macrosAreMissing && !scanner.expanded.isTyped({ start: scanner.position, end: delimiter + 1 });
    if (this.isFragment || this.reportedOutsideNode || mayDiffer) return scanner.silence(scanner.position);
    this.reportedOutsideNode = true;
    const couldBeLabel = scanner.text.includes(`${name}:`) && scanner.sees(/\w+\s*\{/y);
    const advice = couldBeLabel ? `; to extend the node with that label, write &${name}` : '';
    const repair = couldBeLabel ? inserting("Insert '&'", scanner.position, '&') : undefined;
    scanner.report(SYNTAX_RULES.misplacedStatement, scanner.next, `${name} stands outside all nodes${advice}`, {
      repair,
    });
  }
}
