import type { Landmark } from '../syntax/landmarks';
import type { SourceFile, Span, Stretch } from '../text/source-file';
import { shorten } from './shorten';

export interface OutlineSymbol {
  kind: 'node' | 'property' | 'macro' | 'command';
  /** Never empty. */
  name: string;
  /** A node's labels, a property's value or a macro's body, on one line. May be empty. */
  detail: string;
  span: Span;
  /** Lies within `span`. */
  nameSpan: Span;
  children: OutlineSymbol[];
}

const KINDS: Partial<Record<Landmark['type'], OutlineSymbol['kind']>> = {
  node: 'node',
  property: 'property',
  define_directive: 'macro',
};

const MAX_TEXT_LENGTH = 80;

/** Deeper symbols are left out, since serialising the outline is recursive and would overflow the stack. */
const MAX_DEPTH = 100;

/** The nodes, properties and macros of one file as typed, in every branch of an `#if`. */
export function outline(landmarks: readonly Landmark[], file: SourceFile): OutlineSymbol[] {
  const topLevel: OutlineSymbol[] = [];
  // Nest by offsets, since tree-sitter's error recovery may have changed a symbol's parent.
  const enclosing: OutlineSymbol[] = [];
  for (const landmark of landmarks) {
    const symbol = symbolOf(landmark, file);
    if (!symbol) continue;
    while (enclosing.length > 0 && enclosing.at(-1)!.span.end <= symbol.span.start) enclosing.pop();
    if (enclosing.length === MAX_DEPTH) continue;
    (enclosing.at(-1)?.children ?? topLevel).push(symbol);
    enclosing.push(symbol);
  }
  return topLevel;
}

function symbolOf({ type, start, end, name, value }: Landmark, file: SourceFile): OutlineSymbol | undefined {
  const kind = KINDS[type];
  if (!kind || !name || name.start === name.end) return undefined;
  const detail = kind === 'node' ? { start, end: name.start } : value;
  return {
    kind,
    name: summaryOf(file, name),
    detail: detail ? summaryOf(file, detail) : '',
    span: { file, start, end },
    nameSpan: { file, start: name.start, end: name.end },
    children: [],
  };
}

function summaryOf({ text }: SourceFile, { start, end }: Stretch): string {
  const typed = text.slice(start, end);
  // Most text has single spaces only, and the test costs far less than the replacement.
  const line = /[^\S ]| {2}/.test(typed) ? typed.replace(/(?:\s|\\\r?\n)+/g, ' ') : typed;
  return shorten(line.trim(), MAX_TEXT_LENGTH);
}
