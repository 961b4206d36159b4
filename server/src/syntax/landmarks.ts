// A flat list of a file's statements, comments and directives (its landmarks), for the outline and folding. Each step
// through a syntax tree is a call into WebAssembly, so after an edit only the nodes around it are read again.
import type { Edit, Node } from 'web-tree-sitter';
import { lastIndexAtMost } from '../base/sorted-search';
import type { Stretch } from '../text/source-file';

const TYPES = [
  'node',
  'node_body',
  'property',
  'macro_statement',
  'comment',
  'dtc_include',
  'include_directive',
  'define_directive',
  'if_directive',
  'else_directive',
  'endif_directive',
] as const;

export interface Landmark extends Stretch {
  type: (typeof TYPES)[number];
  /** The name of a node, a property or a `#define`. */
  name: Stretch | undefined;
  /** A property's value or a macro's body. */
  value: Stretch | undefined;
  /** A body that ends with its own `}`. */
  isClosed: boolean;
  /** How many of the landmarks that follow lie inside it. */
  innerCount: number;
  /** Its depth in the syntax tree. */
  depth: number;
  /** It can't be reused after an edit, since tree-sitter's error recovery depends on the surrounding text. */
  hasError: boolean;
}

/** The landmarks of an earlier text, and the edit made since. */
interface EarlierLandmarks {
  landmarks: Landmark[];
  edit: Edit;
}

/** A devicetree node takes two levels of the syntax tree, so this is about twice the compiler's nesting limit. */
const MAX_DEPTH = 1000;
const IS_LANDMARK = new Set<string>(TYPES);
const HOLDS_STATEMENTS = new Set(['source_file', 'node', 'node_body']);
const VALUE_FIELDS: Record<string, string | undefined> = { property: 'value', define_directive: 'body' };
/** A statement with no `/` or `#` after its first character holds no comment, directive or `/include/`. */
const MAY_HOLD_LANDMARKS = /[^][/#]/;

/** Returns the landmarks in pre-order. */
export function readLandmarks(root: Node, text: string, earlier?: EarlierLandmarks): Landmark[] {
  const landmarks: Landmark[] = [];
  const earlierStarts = earlier?.landmarks.map(({ start }) => start) ?? [];

  function visit(node: Node, depth: number): void {
    const { type, startIndex: start, endIndex: end, hasError } = node;
    if (type === 'node' && !hasError && copyUnchanged(start, end, depth)) return;
    const own = IS_LANDMARK.has(type) ? landmarkOf(node, type as Landmark['type'], depth) : undefined;
    const firstInner = own ? landmarks.push(own) : 0;
    if (
      depth < MAX_DEPTH &&
      (HOLDS_STATEMENTS.has(type) || hasError || MAY_HOLD_LANDMARKS.test(text.slice(start, end)))
    )
      for (const child of node.namedChildren) visit(child!, depth + 1);
    if (own) own.innerCount = landmarks.length - firstInner;
  }

  /** Reuses the landmarks of a complete node outside the edit, which parses the same wherever it has moved to. */
  function copyUnchanged(start: number, end: number, depth: number): boolean {
    if (!earlier || text[end - 1] !== ';') return false;
    const { startIndex, oldEndIndex, newEndIndex } = earlier.edit;
    if (end > startIndex && start < newEndIndex) return false;
    const shift = end <= startIndex ? 0 : newEndIndex - oldEndIndex;
    const first = lastIndexAtMost(earlierStarts, start - shift);
    const old = earlier.landmarks[first] as Landmark | undefined;
    const isSame = old?.type === 'node' && old.start + shift === start && old.end + shift === end;
    if (!isSame || old.hasError || old.depth !== depth) return false;
    for (let index = first; index <= first + old.innerCount; index++)
      landmarks.push(moved(earlier.landmarks[index], shift));
    return true;
  }

  visit(root, 0);
  return landmarks;
}

function landmarkOf(node: Node, type: Landmark['type'], depth: number): Landmark {
  const field = (name: string): Stretch | undefined => {
    const child = node.childForFieldName(name);
    return child ? { start: child.startIndex, end: child.endIndex } : undefined;
  };
  const valueField = VALUE_FIELDS[type];
  return {
    type,
    start: node.startIndex,
    end: node.endIndex,
    name: type === 'node' || valueField ? field('name') : undefined,
    value: valueField ? field(valueField) : undefined,
    isClosed: type === 'node_body' && node.lastChild?.type === '}',
    innerCount: 0,
    depth,
    hasError: node.hasError,
  };
}

function moved(landmark: Landmark, shift: number): Landmark {
  if (shift === 0) return landmark;
  // Object spread is several times slower, and a keystroke may move thousands of these.
  const { type, start, end, name, value, isClosed, innerCount, depth, hasError } = landmark;
  return {
    type,
    start: start + shift,
    end: end + shift,
    name: name && { start: name.start + shift, end: name.end + shift },
    value: value && { start: value.start + shift, end: value.end + shift },
    isClosed,
    innerCount,
    depth,
    hasError,
  };
}
