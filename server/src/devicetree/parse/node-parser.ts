// Parses the statements inside a node.
import { skipCDeclaration } from './c-declarations';
import { skipUndefinedName } from './integers';
import { reportPropertyAfterNode } from './property-order';
import { atNextStatement, indentAt, skipStatement } from './recovery';
import { inserting, replacing } from './reporter';
import type { Scanner } from './scanner';
import type { ReusableBlocks } from './spare-blocks';
import type { Label, NodeBlock, Statement } from './statements';
import { SYNTAX_RULES } from './syntax-rules';
import { type BinaryReader, PART_START, readValue } from './value-parser';

type BlockHeader = Pick<NodeBlock, 'start' | 'name' | 'nameExtent' | 'labels'> &
  Partial<Pick<NodeBlock, 'target' | 'omitIfUnreferenced'>>;

const NO_LABELS: readonly Label[] = [];
export const MACRO_CALL = /[A-Za-z_]\w*\s*\(/y;

export class NodeParser {
  /** Blocks with a broken header. They join no node, but references to their labels must not be reported. */
  readonly lostBlocks: NodeBlock[] = [];

  constructor(
    private readonly scanner: Scanner,
    private readonly readBinary: BinaryReader,
    /** Where a brace was put in or taken out to balance the text. */
    private readonly repairedBraces: ReadonlySet<number>,
    private readonly reusable: ReusableBlocks | undefined,
  ) {}

  /** Starts after the `{`. */
  readBlock({ start, name, nameExtent, target, labels, omitIfUnreferenced = false }: BlockHeader): NodeBlock {
    const { scanner } = this;
    const bodyStart = scanner.previousEnd;
    const found = this.reusable?.get(bodyStart);
    const earlier = found?.depth === scanner.depth ? found.block : undefined;
    const block: NodeBlock = {
      kind: 'node',
      start,
      end: bodyStart,
      name,
      nameExtent,
      target,
      labels,
      omitIfUnreferenced,
      bodyStart,
      statements: earlier?.statements ?? [],
      incomplete: false,
      isSelfContained: false,
      node: undefined,
    };
    const { irregularityCount } = scanner;
    if (earlier) scanner.advanceTo(earlier.end);
    else scanner.nested('nodes', () => this.readBody(block));
    block.end = scanner.previousEnd;
    if (block.incomplete) scanner.reuseBlockers++;
    block.isSelfContained = scanner.irregularityCount === irregularityCount;
    return block;
  }

  /** Starts at a `{` whose header was unreadable. */
  readLostBlock(labels: readonly Label[] = NO_LABELS): void {
    const nameExtent = this.scanner.next;
    this.scanner.take('{');
    this.lostBlocks.push(this.readBlock({ start: nameExtent.start, name: '', nameExtent, labels }));
  }

  /** Skips the rest of a broken statement, with the block that it may open. */
  skipBrokenStatement(): void {
    skipStatement(this.scanner);
    if (this.scanner.peek() === '{') this.readLostBlock();
  }

  /** Takes the `;` that must follow `what`. */
  endStatement(what: string): void {
    if (this.scanner.take(';')) return;
    this.scanner.reportMissing(';', `after ${what}`);
    if (!this.scanner.onNewLine) this.skipBrokenStatement();
  }

  skipUndefinedCall(): void {
    skipUndefinedName(this.scanner, 'statement');
    if (this.scanner.peek() === '{') this.readLostBlock();
    else if (this.scanner.take('=')) skipStatement(this.scanner);
    else this.scanner.take(';');
  }

  private readBody(block: NodeBlock): void {
    const { scanner } = this;
    let firstChild: Statement | undefined;
    let reportedOrder = false;
    while (!scanner.take('}')) {
      if (scanner.atEnd) {
        block.incomplete = true;
        if (scanner.mistakes === 0)
          scanner.report(SYNTAX_RULES.unbalancedBrace, block.nameExtent, "this node has no closing '};'");
        return;
      }
      const { mistakes } = scanner;
      const statement = this.readStatement(block);
      if (!statement) {
        block.incomplete = true;
        continue;
      }
      block.statements.push(statement);
      if (statement.kind === 'node' || statement.kind === 'delete-node') {
        firstChild ??= statement;
      } else if (firstChild && !reportedOrder && !scanner.isDtlib && scanner.mistakes === mistakes) {
        reportPropertyAfterNode(scanner, statement, firstChild);
        reportedOrder = true;
      }
    }
    const close = scanner.previous.start;
    if (scanner.take(';') || this.repairedBraces.has(close)) return;
    if (scanner.onNewLine || !scanner.sees(/[,:.]\s*\n/y)) {
      scanner.reportMissing(';', `after the '}' of ${block.name || scanner.textOf(block.nameExtent)}`);
    } else {
      const wrong = scanner.advanceTo(scanner.position + 1);
      scanner.report(SYNTAX_RULES.missingSemicolon, wrong, "a node must end with '};'", {
        repair: replacing("Replace with ';'", wrong, ';'),
      });
    }
  }

  /** Returns undefined for a broken statement, after reporting and skipping it. */
  private readStatement(parent: NodeBlock): Statement | undefined {
    const { scanner } = this;
    const start = scanner.position;
    let labels: Label[] | undefined;
    let omitIfUnreferenced = false;
    for (;;) {
      const label = scanner.takeLabel();
      if (label) (labels ??= []).push(label);
      else if (scanner.peek() !== '/') break;
      else if (scanner.take('/omit-if-no-ref/')) omitIfUnreferenced = true;
      else if (scanner.take('/delete-property/')) return this.readDeletion('delete-property', start);
      else if (scanner.take('/delete-node/')) return this.readDeletion('delete-node', start);
      else break;
    }

    const before = scanner.previousEnd;
    const nameStart = scanner.position;
    const name = scanner.takeName();
    if (name === '') return void this.recoverWithoutName(parent, labels ?? NO_LABELS);
    const header = {
      start,
      name,
      nameExtent: { start: nameStart, end: scanner.previousEnd },
      labels: labels ?? NO_LABELS,
      omitIfUnreferenced,
    };
    if (scanner.take('{')) return this.readBlock(header);
    if (omitIfUnreferenced)
      scanner.report(SYNTAX_RULES.misplacedStatement, header.nameExtent, '/omit-if-no-ref/ must be followed by a node');
    if (scanner.take('=')) return this.readProperty(header, true, scanner.mistakes);
    if (scanner.take(';')) return this.readProperty(header, false, scanner.mistakes);
    return this.recoverAfterName(header, before);
  }

  private readProperty(
    { start, name, nameExtent, labels }: BlockHeader,
    hasValue: boolean,
    mistakesBefore: number,
  ): Statement {
    const { scanner } = this;
    const valueLabels: Label[] = [];
    const { references } = scanner;
    const parts = hasValue ? readValue(scanner, name, valueLabels, this.readBinary) : [];
    if (valueLabels.length > 0) labels = [...labels, ...valueLabels];
    const uncertain = scanner.mistakes > mistakesBefore;
    const hasReference = scanner.references > references;
    return {
      kind: 'property',
      start,
      end: scanner.previousEnd,
      name,
      nameExtent,
      labels,
      parts,
      uncertain,
      hasReference,
      fingerprint: undefined,
    };
  }

  private readDeletion(kind: 'delete-property' | 'delete-node', start: number): Statement | undefined {
    const { scanner } = this;
    const name = scanner.takeName();
    if (name === '') {
      const onlyNames = `inside a node /${kind}/ takes a name; a &label works only at the top level`;
      if (scanner.peek() === '&') scanner.report(SYNTAX_RULES.misplacedStatement, scanner.next, onlyNames);
      else scanner.reportUnexpected(`a name after /${kind}/`);
      this.skipBrokenStatement();
      return undefined;
    }
    const nameExtent = { start: scanner.previousEnd - name.length, end: scanner.previousEnd };
    this.endStatement(`/${kind}/ ${name}`);
    return { kind, start, end: scanner.previousEnd, name, nameExtent };
  }

  private recoverWithoutName(parent: NodeBlock, labels: readonly Label[]): void {
    const { scanner } = this;
    const next = scanner.peek();
    const last = parent.statements.at(-1);
    if (next === '{') {
      scanner.report(SYNTAX_RULES.missingToken, scanner.next, "a node's name is missing before '{'");
      return this.readLostBlock(labels);
    }
    for (const label of labels) scanner.unsureExtents.push(label);
    if (labels.length > 0 && (next === '}' || next === '')) {
      scanner.report(SYNTAX_RULES.missingToken, scanner.previous, 'a node or a property is missing after this label');
      return;
    }
    if (next === ';') return scanner.reportExtraSemicolon();
    if (scanner.sees(/(?:&\w+|&\{[^}]*\}|\/)\s*\{/y)) {
      const message = `${scanner.nextDescription} can be extended only at the top level, outside all nodes`;
      scanner.report(SYNTAX_RULES.misplacedStatement, scanner.next, message);
      scanner.skip();
    } else if (
      last?.kind === 'property' &&
      last.end === scanner.previousEnd &&
      last.parts.length > 0 &&
      scanner.sees(PART_START) &&
      !scanner.sees(/[^;\n]{0,400}[={}]/y)
    ) {
      const repair = replacing("Replace with ','", scanner.previous, ',');
      const message = `more of the value of ${last.name} follows, so this ';' must be ','`;
      scanner.report(SYNTAX_RULES.missingComma, scanner.previous, message, { repair });
      last.uncertain = true;
      scanner.skip();
    } else if (next !== '}') {
      scanner.reportUnexpected("a property, a node or '}'");
    }
    this.skipBrokenStatement();
  }

  /** A name is followed by none of `=`, `;` and `{`. `before` is the end of the token before it. */
  private recoverAfterName(header: BlockHeader, before: number): Statement | undefined {
    const { scanner } = this;
    const { name, nameExtent } = header;
    const { mistakes, onNewLine } = scanner;
    scanner.unsureExtents.push({ start: header.start, end: nameExtent.end });
    if (!atNextStatement(scanner) && scanner.sees(PART_START) && !scanner.sees(/[^;\n]{0,400}[={]/y)) {
      scanner.reportMissing('=', `after ${name}`);
      return this.readProperty(header, true, mistakes);
    }
    const mayBeLabel = /^(?!(struct|enum|union)$)[A-Za-z_]\w*$/.test(name);
    if (!onNewLine && mayBeLabel && scanner.sees(/[\w,.+@-]+\s*\{/y)) {
      scanner.reportMissing(':', `after the label ${name}`);
      const nameStart = scanner.position;
      const nodeName = scanner.takeName();
      const labels = [...header.labels, { ...nameExtent, name }];
      const nodeNameExtent = { start: nameStart, end: scanner.previousEnd };
      scanner.take('{');
      return this.readBlock({ ...header, labels, name: nodeName, nameExtent: nodeNameExtent });
    }
    scanner.position = nameExtent.start;
    scanner.previousEnd = before;
    if (skipCDeclaration(scanner)) return undefined;
    // Tests the source text, since `name` drops a leading backslash, on which skipUndefinedCall would loop forever.
    const looksLikeMacro = onNewLine && /^[A-Z_][A-Z0-9_]+$/.test(scanner.textOf(nameExtent));
    if (scanner.sees(MACRO_CALL) || looksLikeMacro) {
      this.skipUndefinedCall();
      return undefined;
    }
    scanner.advanceTo(nameExtent.end);
    if (onNewLine || scanner.peek() === '}') {
      const repair = inserting("Insert ';'", nameExtent.end, ';');
      const message = `${name} must be followed by ';', by '=' and a value, or by '{'`;
      scanner.report(SYNTAX_RULES.missingSemicolon, nameExtent, message, { repair });
      const goesOn =
        !atNextStatement(scanner) &&
        indentAt(scanner.text, scanner.position) > indentAt(scanner.text, nameExtent.start);
      if (!goesOn) return undefined;
    } else if (scanner.peek() === ':') {
      const message = `a label holds only letters, digits and '_', and is followed at once by ':'`;
      scanner.report(SYNTAX_RULES.unexpectedToken, nameExtent, message);
    } else {
      scanner.reportUnexpected(`'=', ';' or '{' after ${name}`);
    }
    this.skipBrokenStatement();
    return undefined;
  }
}
