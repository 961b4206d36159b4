// Parses a property's value: the parts between `=` and `;`.
import { unescape } from '../../preprocess/escapes';
import type { Extent } from '../../preprocess/expanded-text';
import { isWordStart } from '../../preprocess/characters';
import { sharedSlice } from '../../base/shared-strings';
import { readBytes, readCells, takeLabelInto } from './cell-parser';
import { readInteger, skipUndefinedName, startsInteger } from './integers';
import { atNextStatement, skipStatement } from './recovery';
import { inserting, replacing } from './reporter';
import type { Scanner } from './scanner';
import type { BytesPart, Label, StringPart, ValuePart } from './statements';
import { SYNTAX_RULES } from './syntax-rules';

/** Reads the file that an `/incbin/` names, or says why it can't. */
export type BinaryReader = (name: string, at: Extent) => Uint8Array | string;

const STRING = /"[^"\\]*(?:\\[^][^"\\]*)*"/y;
/** Printable ASCII with no escape. */
const PLAIN_STRING = /"[ !#-[\]-~]*"/y;
const OTHER_QUOTES = /[“”„«‘’'`][^\n"]{0,400}?[“”»‘’'`"]/y;
export const PART_START = /["<[]|&[\w{](?![^;\n]{0,400}\{\s*\n)|\/(?:bits|incbin)\//y;

/** Starts after the `=`. Takes the `;` too. */
export function readValue(scanner: Scanner, name: string, labels: Label[], readBinary: BinaryReader): ValuePart[] {
  let parts: ValuePart[] = [];
  for (;;) {
    const part = readPart(scanner, labels, readBinary);
    // Most values have one part, and a push would reserve room for many.
    if (part && parts.length === 0) parts = [part];
    else if (part) parts.push(part);
    else if (!recoverPart(scanner, name, parts.length)) return parts;
    if (scanner.take(',')) continue;
    while (scanner.peek() !== ';' && takeLabelInto(scanner, labels));
    if (scanner.take(';')) return parts;
    if (!scanner.take(',') && !recoverAfterPart(scanner, name)) return parts;
  }
}

function readPart(scanner: Scanner, labels: Label[], readBinary: BinaryReader): ValuePart | undefined {
  do {
    const next = scanner.peek();
    const start = scanner.position;
    if (next === '"') return readString(scanner);
    if (scanner.take('<')) return readCells(scanner, start, 32, labels);
    if (scanner.take('[')) return readBytes(scanner, start, labels);
    if (scanner.take('/bits/')) return readSizedCells(scanner, start, labels);
    if (scanner.take('/incbin/')) return readIncludedBinary(scanner, start, readBinary);
    const reference = scanner.takeReference();
    if (reference) return { kind: 'path', start, end: reference.end, reference };
  } while (takeLabelInto(scanner, labels));
  return undefined;
}

function readSizedCells(scanner: Scanner, start: number, labels: Label[]): ValuePart {
  const width = startsInteger(scanner.peek()) ? Number(readInteger(scanner)) : 0;
  const bits = width === 8 || width === 16 || width === 64 ? width : 32;
  if (bits !== width) {
    const message = '/bits/ must be followed by 8, 16, 32 or 64';
    scanner.report(SYNTAX_RULES.badNumber, { start, end: scanner.previousEnd }, message);
  }
  if (!scanner.take('<')) scanner.reportMissing('<', 'after the width');
  return readCells(scanner, start, bits, labels);
}

function readString(scanner: Scanner): StringPart {
  const { text, position: start } = scanner;
  PLAIN_STRING.lastIndex = start;
  let end = PLAIN_STRING.test(text) ? PLAIN_STRING.lastIndex : start;
  let written = end > start ? sharedSlice(text, start + 1, end - 1) : '';
  if (end === start) {
    scanner.reuseBlockers++;
    end = start + (scanner.match(STRING)?.length ?? 0);
    // A string may span lines. But if no `,`, `;` or `)` follows such a string, its closing quote is missing.
    if (end === start || (end > scanner.lineEnd(start) && !/^\s*[,;)]/.test(text.slice(end, end + 80))))
      return readUnclosedString(scanner);
    written = text.slice(start + 1, end - 1).replace(/\r\n?/g, '\n');
    if (/\\x(?![0-9a-fA-F])/.test(written.replaceAll('\\\\', ''))) {
      scanner.report(SYNTAX_RULES.badNumber, { start, end }, '\\x must be followed by a hexadecimal digit');
    }
    const isLatin1 = scanner.expanded.originAt(start).file.source.encoding === 'latin1';
    written = unescape(Buffer.from(asCppPrints(written), isLatin1 ? 'latin1' : 'utf8').toString('latin1'));
  }
  scanner.position = scanner.previousEnd = end;
  return { kind: 'string', start, end, value: written };
}

/** cpp treats a string's later lines as code: it turns their indent into spaces and collapses other white space. */
function asCppPrints(written: string): string {
  const [first, ...later] = written.split('\n');
  const printed = later.map((line, index) => {
    const kept = index < later.length - 1 ? line.trimEnd() : line;
    const body = kept.trimStart();
    return ' '.repeat(kept.length - body.length) + body.replace(/[ \t]+/g, ' ');
  });
  return [first, ...printed].join('\n');
}

function readUnclosedString(scanner: Scanner): StringPart {
  const { text, position: start } = scanner;
  const value = text.slice(start + 1, scanner.lineEnd(start)).replace(/[,;]?\s*(?:\/[/*].*)?$/, '');
  const extent = scanner.advanceTo(start + 1 + value.length);
  const repair = /[“”]$/.test(value)
    ? replacing("Replace with '\"'", scanner.previous, '"')
    : inserting('Close the string', extent.end, '"');
  scanner.report(SYNTAX_RULES.unclosedString, extent, "this string has no closing '\"'", { repair });
  return { kind: 'string', ...extent, value };
}

function readIncludedBinary(scanner: Scanner, start: number, readBinary: BinaryReader): BytesPart {
  let bytes: Uint8Array = new Uint8Array();
  scanner.reuseBlockers++;
  if (scanner.take('(') && scanner.peek() === '"') {
    const name = readString(scanner);
    const content = readBinary(Buffer.from(name.value, 'latin1').toString(), name);
    if (typeof content === 'string') scanner.report(SYNTAX_RULES.binaryNotFound, name, content);
    else bytes = content;
    if (scanner.take(',')) {
      const offset = Number(readInteger(scanner));
      if (!scanner.take(',')) scanner.reportMissing(',', 'between the offset and the length');
      bytes = bytes.subarray(offset, offset + Number(readInteger(scanner)));
    }
    if (!scanner.take(')')) scanner.reportMissing(')', 'after /incbin/');
  } else {
    scanner.reportUnexpected('("file") after /incbin/');
  }
  return { kind: 'bytes', start, end: scanner.previousEnd, bytes };
}

/** Recovers where a part of the value is missing. Returns false once the statement is over. */
function recoverPart(scanner: Scanner, name: string, partsBefore: number): boolean {
  const next = scanner.peek();
  const quoted = scanner.match(OTHER_QUOTES);
  if (next === ';' || atNextStatement(scanner)) {
    if (partsBefore === 0) {
      scanner.report(SYNTAX_RULES.missingToken, scanner.previous, `${name} has no value after '='`);
    } else {
      const repair =
        next === ';'
          ? replacing("Remove the ','", scanner.previous, '')
          : replacing("Replace with ';'", scanner.previous, ';');
      const message = `no value follows this ','; ${name} must end with ';'`;
      scanner.report(SYNTAX_RULES.unexpectedToken, scanner.previous, message, { repair });
    }
    scanner.take(';');
    return false;
  }
  if (quoted !== undefined) {
    const extent = scanner.advanceTo(scanner.position + quoted.length);
    const repair = replacing('Use straight double quotes', extent, `"${quoted.slice(1, -1)}"`);
    scanner.report(SYNTAX_RULES.badCharacter, extent, `a string needs straight double quotes ("), not ${quoted[0]}`, {
      repair,
    });
    return true;
  }
  const unopened = scanner.match(/[^<>";\n]{0,400}>|[\w][^\s<>";]*"(?=\s*[,;])/y);
  const bare = scanner.match(/\d\w*(?=\s*;)/y);
  if (unopened !== undefined) {
    const opener = unopened.endsWith('>') ? '<' : '"';
    const repair = inserting(`Insert '${opener}'`, scanner.position, opener);
    const message = `'${opener}' is missing before ${scanner.nextDescription}`;
    scanner.report(SYNTAX_RULES.missingToken, scanner.next, message, { repair });
  } else if (bare !== undefined) {
    const repair = replacing(`Write <${bare}>`, scanner.next, `<${bare}>`);
    scanner.report(SYNTAX_RULES.missingToken, scanner.next, `a number must stand in angle brackets: <${bare}>`, {
      repair,
    });
  } else if (isWordStart(next.charCodeAt(0))) {
    skipUndefinedName(scanner, 'value');
    return true;
  } else {
    scanner.reportUnexpected(`a value for ${name}: "text", <cells>, [bytes] or &label`);
  }
  skipStatement(scanner);
  return false;
}

/** Recovers where neither `,` nor `;` follows a part. Returns false once the statement is over. */
function recoverAfterPart(scanner: Scanner, name: string): boolean {
  if (!atNextStatement(scanner) && scanner.sees(PART_START)) {
    scanner.reportMissing(',', `between the values of ${name}`);
    return true;
  }
  if (scanner.onNewLine || scanner.sees(/\}\s*;|[\w,.+#?-]+\s*=/y)) {
    scanner.reportMissing(';', `after the value of ${name}`);
    if (scanner.sees(/[\d(]/y)) skipStatement(scanner);
  } else {
    scanner.reportUnexpected(`',' or ';' after the value of ${name}`);
    skipStatement(scanner);
  }
  return false;
}
