// What the outline and the folds are made of, as plain data. Each step through a tree is a call into WebAssembly, so
// after an edit only the nodes around it are read again.
import type { Edit, Node } from 'web-tree-sitter';
import { lastIndexAtMost } from '../base/sorted-search';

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

export interface Stretch {
  start: number;
  end: number;
}

export interface Landmark extends Stretch {
  type: (typeof TYPES)[number];
  /** Of a node, a property or a macro's definition. */
  name: Stretch | undefined;
  /** A property's value or a macro's body. */
  value: Stretch | undefined;
  /** A body that ends with its own `}`. */
  isClosed: boolean;
  /** How many of the landmarks that follow lie inside it. */
  innerCount: number;
  /** In the syntax tree. */
  depth: number;
  /** It holds an error, and how tree-sitter recovers from one depends on the text around it. */
  hasError: boolean;
}

/** The landmarks of an earlier text, and what has happened to it since. */
interface EarlierLandmarks {
  landmarks: Landmark[];
  edit: Edit;
}

/** A node takes two levels, so this is about twice what the compiler reads. */
const MAX_DEPTH = 1000;
const IS_LANDMARK = new Set<string>(TYPES);
const HOLDS_STATEMENTS = new Set(['source_file', 'node', 'node_body']);
const VALUE_FIELDS: Record<string, string | undefined> = { property: 'value', define_directive: 'body' };
/** Without one of these, no comment, directive or `/include/` can begin inside a statement. */
const INNER_MARK = /[^][/#]/;

/** In the order of the text, the outer before the inner. */
export function readLandmarks(root: Node, text: string, earlier?: EarlierLandmarks): Landmark[] {
  const landmarks: Landmark[] = [];
  const earlierStarts = earlier?.landmarks.map(({ start }) => start) ?? [];

  function visit(node: Node, depth: number): void {
    const { type, startIndex: start, endIndex: end, hasError } = node;
    if (type === 'node' && !hasError && copyUnchanged(start, end, depth)) return;
    const own = IS_LANDMARK.has(type) ? landmarkOf(node, type as Landmark['type'], depth) : undefined;
    const firstInner = own ? landmarks.push(own) : 0;
    if (depth < MAX_DEPTH && (HOLDS_STATEMENTS.has(type) || hasError || INNER_MARK.test(text.slice(start, end))))
      for (const child of node.namedChildren) visit(child!, depth + 1);
    if (own) own.innerCount = landmarks.length - firstInner;
  }

  /** A whole node parses the same wherever its text has moved to. */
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
  // Spreading would take several times as long, and a key may move thousands of these.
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
