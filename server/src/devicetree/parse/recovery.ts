// Finds where to resume parsing after a mistake. It goes by lines, since people put each statement on its own.
import type { Scanner } from './scanner';

const STATEMENT_START =
  /\}|\/(?:delete-|omit-if|memreserve|\s*\{)|(?:\w+:\s*)*(?:&\{[^}\s]*\}\s*\{|&\w+\s*\{|[#A-Za-z_@][\w,.+*#?@-]*\s*[=;{]|\d[\w,.+*#?@-]*\s*[={])/y;

/** Whether the next token opens a line and looks like the beginning of a statement or the end of a node. */
export function atNextStatement(scanner: Scanner): boolean {
  return scanner.atEnd || (scanner.onNewLine && scanner.sees(STATEMENT_START));
}

/** Skips the rest of a broken statement. It stops before a `{` or `}`, so that nodes stay balanced. */
export function skipStatement(scanner: Scanner): void {
  while (!atNextStatement(scanner) && scanner.peek() !== '{' && scanner.peek() !== '}') {
    if (!scanner.take(';')) scanner.skip();
    else if (scanner.onNewLine || scanner.sees(STATEMENT_START)) return;
  }
}

/** The width of the white space that opens the line of `offset`. */
export function indentAt(text: string, offset: number): number {
  let width = 0;
  for (let position = lineStart(text, offset); text[position] === ' ' || text[position] === '\t'; position++) {
    width = text[position] === '\t' ? width + 8 - (width % 8) : width + 1;
  }
  return width;
}

export function lineStart(text: string, offset: number): number {
  return text.lastIndexOf('\n', offset - 1) + 1;
}
