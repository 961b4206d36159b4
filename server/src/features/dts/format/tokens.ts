// A source as tokens and the white space between them. The formatter changes only that white space.
import type { Tree, TreeCursor } from 'web-tree-sitter';

export interface Token {
  /** The grammar's name for it, or `directive`. */
  type: string;
  text: string;
  /** The white space before it. */
  gap: string;
  /** How many nodes are open around it. */
  depth: number;
  /** The kind of statement that begins here. */
  opens?: string;
  /** The kind of statement that it continues. A node's braces and body don't count as part of its statement. */
  statement?: string;
  /** It stands between `<` and `>` or `[` and `]`, or is the closing one. */
  inCells: boolean;
}

/** What is inside these is left as it was typed: cpp may care, and people line arguments up. */
const ATOMS = new Set(
  'comment string character reference label node_name property_name macro_call parenthesized_expression incbin'.split(
    ' ',
  ),
);
const STATEMENTS = new Set(
  'version plugin memory_reservation node property delete_node delete_property omit_node dtc_include macro_statement'.split(
    ' ',
  ),
);

/** The last token is an empty one of type `end`, which holds the white space that ends the file. */
export function tokensOf(tree: Tree, text: string): Token[] {
  const cursor = tree.walk();
  try {
    return readTokens(cursor, text);
  } finally {
    cursor.delete();
  }
}

function readTokens(cursor: TreeCursor, text: string): Token[] {
  const tokens: Token[] = [];
  let position = 0;
  let depth = 0;
  let opens: string | undefined;
  let statement: string | undefined;
  let statementEnd = 0;
  let inCells = false;
  for (let more = true; more;) {
    const type = cursor.nodeType;
    if (STATEMENTS.has(type) && !inCells) [opens, statementEnd] = [type, cursor.endIndex];
    const isDirective = type.endsWith('_directive');
    const isExtra = isDirective || type === 'comment';
    if (!ATOMS.has(type) && !isDirective && cursor.gotoFirstChild()) continue;
    const start = cursor.startIndex;
    const typed = type === 'source_file' ? '' : text.slice(start, cursor.endIndex);
    // Space after a backslash must stay, or the next line would be joined to this one.
    const own = isExtra ? typed.replace(/(?<![\\ \t\r\n])[ \t\r\n]+$/, '') : typed;
    if (own !== '') {
      if (type === '}') depth--;
      const token: Token = {
        type: isDirective ? 'directive' : type,
        text: own,
        gap: text.slice(position, start),
        depth,
        inCells,
      };
      if (opens && !isExtra) [token.opens, statement, opens] = [opens, opens, undefined];
      else if (start < statementEnd && type !== '}') token.statement = statement;
      const before = tokens.at(-1);
      if (token.opens && token.gap === '' && before?.opens === 'macro_statement') {
        // To cpp, a macro and the text that touches it may be one name.
        tokens[tokens.length - 1] = { ...token, gap: before.gap, text: before.text + own };
      } else {
        tokens.push(token);
      }
      position = start + own.length;
      if (type === '{') [depth, statementEnd] = [depth + 1, 0];
      if ('<[>]'.includes(type)) inCells = type === '<' || type === '[';
    }
    while (more && !cursor.gotoNextSibling()) more = cursor.gotoParent();
  }
  tokens.push({ type: 'end', text: '', gap: text.slice(position), depth: 0, inCells: false });
  return tokens;
}
