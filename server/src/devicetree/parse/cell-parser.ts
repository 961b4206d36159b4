// Parses cell lists `<…>` and byte strings `[…]`.
import type { Extent } from '../../preprocess/expanded-text';
import { isWordStart } from '../../preprocess/characters';
import { type Integer, readInteger, skipUndefinedName, startsInteger } from './integers';
import { atNextStatement } from './recovery';
import { insertion, replacing } from './reporter';
import type { Scanner } from './scanner';
import { type BytesPart, type Cell, type CellsPart, type Label, UNRESOLVED_PHANDLE } from './statements';
import { SYNTAX_RULES } from './syntax-rules';

const BARE_OPERATOR = /(?:<<|>>|[-+*/%|^&~!])(?=\s*[\w('])/y;

/** Starts after the `<`. */
export function readCells(scanner: Scanner, start: number, bits: CellsPart['bits'], labels: Label[]): CellsPart {
  const cells = scanner.cellBuffer;
  let count = 0;
  for (;;) {
    const next = scanner.peek();
    const cellStart = scanner.position;
    if (startsInteger(next)) {
      const mistakes = scanner.mistakes;
      const value = readInteger(scanner);
      const cell: Cell = { start: cellStart, end: scanner.previousEnd, value: 0, reference: undefined };
      cell.value = fitToWidth(scanner, scanner.mistakes === mistakes ? value : 0, bits, cell);
      cells[count++] = cell;
      continue;
    }
    if (next === '>' && scanner.text[cellStart + 1] !== '>') {
      scanner.take('>');
      break;
    }
    const reference = scanner.takeReference();
    if (reference) {
      if (bits !== 32)
        scanner.report(
          SYNTAX_RULES.unexpectedToken,
          reference,
          `a phandle has 32 bits, so it can't stand in /bits/ ${bits}`,
        );
      else cells[count++] = { start: cellStart, end: reference.end, value: UNRESOLVED_PHANDLE, reference };
    } else if (!takeLabelInto(scanner, labels) && !recoverInCells(scanner, cells[count - 1])) {
      break;
    }
  }
  return { kind: 'cells', start, end: scanner.previousEnd, bits, cells: cells.slice(0, count) };
}

/** Starts after the `[`. */
export function readBytes(scanner: Scanner, start: number, labels: Label[]): BytesPart {
  const bytes: number[] = [];
  while (!scanner.take(']')) {
    if (takeLabelInto(scanner, labels)) continue;
    const byte = scanner.match(/[0-9a-fA-F]{2}/y);
    if (byte !== undefined) {
      bytes.push(parseInt(byte, 16));
      scanner.advanceTo(scanner.position + 2);
    } else if (atNextStatement(scanner) || scanner.peek() === ';') {
      scanner.reportMissing(']', 'after these bytes');
      break;
    } else {
      scanner.report(SYNTAX_RULES.badNumber, scanner.skip(), 'each byte in […] is two hexadecimal digits, without 0x');
    }
  }
  return { kind: 'bytes', start, end: scanner.previousEnd, bytes: Uint8Array.from(bytes) };
}

export function takeLabelInto(scanner: Scanner, labels: Label[]): boolean {
  if (scanner.sees(/\w+:\s*[\w,.+@-]+\s*\{/y)) return false;
  const label = scanner.takeLabel();
  if (label) labels.push(label);
  return label !== undefined;
}

function fitToWidth(scanner: Scanner, value: Integer, bits: number, extent: Extent): Integer {
  if (scanner.isDtlib && (value < 0 || value >= 2 ** bits)) {
    if (value > 0 || value < -(2 ** (bits - 1)))
      scanner.report(SYNTAX_RULES.badNumber, extent, `${value} doesn't fit in ${bits} bits`);
    value = BigInt.asUintN(bits, BigInt(value));
  }
  if (bits === 64) return BigInt(value);
  if (value < (bits === 32 ? 2 ** 32 : 1 << bits)) return Number(value);
  const cut = BigInt.asUintN(bits, BigInt(value));
  const isNegative = BigInt.asIntN(64, BigInt(value)) >> BigInt(bits) === -1n;
  if (!isNegative) {
    const advice = bits === 32 ? '; use /bits/ 64 or two cells' : '';
    const message = `0x${value.toString(16)} doesn't fit in ${bits} bits and is cut to 0x${cut.toString(16)}${advice}`;
    scanner.report(SYNTAX_RULES.truncatedValue, extent, message);
  }
  return Number(cut);
}

/** Reports a token that can't be a cell. Returns false if the list seems to have ended without its `>`. */
function recoverInCells(scanner: Scanner, before: Cell | undefined): boolean {
  const next = scanner.peek();
  const closesLater = scanner.sees(/[^<;\n]{0,400}>|.[^<;\n]{0,400}>/y);
  if (atNextStatement(scanner) || (!closesLater && (next === ';' || scanner.match(/,\s*[<"[]/y)))) {
    scanner.reportMissing('>', 'after these cells');
    return false;
  }
  const operator = scanner.match(BARE_OPERATOR);
  if (isWordStart(next.charCodeAt(0))) {
    skipUndefinedName(scanner, 'cell');
  } else if (next === ',') {
    const comma = scanner.skip();
    const repair = replacing("Remove the ','", comma, /\s/.test(scanner.text[comma.end]) ? '' : ' ');
    scanner.report(SYNTAX_RULES.unexpectedToken, comma, "cells are separated by spaces, not by ','", { repair });
  } else if (next === '&' && operator === undefined) {
    scanner.report(SYNTAX_RULES.missingToken, scanner.skip(), "a label is missing after '&'");
  } else if (operator !== undefined) {
    reportBareOperator(scanner, operator, before);
  } else {
    scanner.reportUnexpected("a number, a &label or '>'");
  }
  return true;
}

function reportBareOperator(scanner: Scanner, operator: string, before: Cell | undefined): void {
  const own = scanner.advanceTo(scanner.position + operator.length);
  const isSign =
    '-~!'.includes(operator) && /\S/.test(scanner.text[own.end]) && /[\s<]/.test(scanner.text[own.start - 1]);
  if (!isSign && (!before || before.reference || !scanner.match(/[\d(']/y))) {
    const message =
      operator === '&'
        ? "'&' must be followed at once by a label"
        : `expected a number, a &label or '>', found '${operator}'`;
    return scanner.report(SYNTAX_RULES.unexpectedToken, own, message);
  }
  for (;;) {
    readInteger(scanner);
    const more = isSign ? undefined : scanner.match(BARE_OPERATOR);
    if (more === undefined || more === '&') break;
    scanner.take(more);
  }
  const extent = { start: isSign || !before ? own.start : before.start, end: scanner.previousEnd };
  const edits = [insertion(extent.start, '('), insertion(extent.end, ')')];
  const message = `${isSign && operator === '-' ? 'a negative number' : 'an expression'} in a cell needs parentheses: (${scanner.textOf(extent)})`;
  scanner.report(SYNTAX_RULES.needsParentheses, extent, message, { repair: { title: 'Add parentheses', edits } });
}
