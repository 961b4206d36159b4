// The functions of a C file, and what each does with the words of a command line.
import type { Node, Tree } from 'web-tree-sitter';
import type { SourceFile, Span } from '../../text/source-file';

export interface Parameter {
  /** With single spaces and no name, and with an array as a pointer: `char * const *`. */
  type: string;
  name: string | undefined;
}

/** A use of argc or argv that implies a command line of at least `words` words. */
export interface WordsNeeded {
  words: number;
  span: Span;
  /** Such as `reads argv[2]`. */
  reason: string;
}

export interface CFunction {
  name: string;
  nameSpan: Span;
  returnType: string;
  returnSpan: Span;
  parameters: Parameter[];
  /** Includes the parentheses. */
  parametersSpan: Span;
  isStatic: boolean;
  /** It parsed cleanly, with no macro or directive to disguise its type. */
  isPlain: boolean;
  needs: WordsNeeded[];
}

const MIRRORED: Record<string, string> = { '<': '>', '>': '<', '<=': '>=', '>=': '<=' };

/** Returns plain data, since the syntax tree is freed when the file changes. */
export function functionsIn(tree: Tree, file: SourceFile): CFunction[] {
  const spanOf = (node: Node): Span => ({ file, start: node.startIndex, end: node.endIndex });
  return present(tree.rootNode.descendantsOfType('function_definition')).flatMap((definition) => {
    const declarator = definition.childForFieldName('declarator');
    const name = declarator?.childForFieldName('declarator');
    const list = declarator?.childForFieldName('parameters');
    const type = definition.childForFieldName('type');
    const body = definition.childForFieldName('body');
    if (name?.type !== 'identifier' || !list || !type || !body) return [];
    const declared = present(list.namedChildren).filter((child) => child.type !== 'comment');
    const parameters = declared.map(parameterOf).filter((parameter) => parameter.type !== 'void');
    const [argc, argv] = [parameters.at(2)?.name, parameters.at(3)?.name];
    const head = file.text.slice(definition.startIndex, name.startIndex);
    return {
      name: name.text,
      nameSpan: spanOf(name),
      returnType: type.text,
      returnSpan: spanOf(type),
      parameters,
      parametersSpan: spanOf(list),
      isStatic: /\bstatic\b/.test(head),
      isPlain:
        !list.hasError &&
        !file.text.slice(list.startIndex, list.endIndex).includes('#') &&
        declared.every((child) => child.type === 'parameter_declaration'),
      needs: argc && argv && parameters[0].type.includes('cmd_tbl') ? wordsNeeded(body, argc, argv, spanOf) : [],
    };
  });
}

export function looksLikeHandler({ parameters }: CFunction): boolean {
  return parameters.length >= 4 && parameters[0].type.includes('cmd_tbl');
}

function present(nodes: (Node | null)[]): Node[] {
  return nodes.filter((node) => node !== null);
}

function parameterOf(node: Node): Parameter {
  const name = node.childForFieldName('declarator')?.descendantsOfType('identifier')[0]?.text;
  const written = node.text.replace(/\/\*.*?\*\/|__attribute__\s*\(\(.*\)\)/gs, '').replace(/\[[^\]]*\]/g, '*');
  const words = (written.match(/\w+|\*/g) ?? []).filter((word) => word !== name && !/^(__|register$)/.test(word));
  // A qualifier of the parameter itself is no part of the function's type.
  const last = words.lastIndexOf('*');
  return { name, type: words.filter((word, index) => word !== 'const' || index < last).join(' ') };
}

function wordsNeeded(body: Node, argc: string, argv: string, spanOf: (node: Node) => Span): WordsNeeded[] {
  const needs: WordsNeeded[] = [];
  const need = (words: number, node: Node, reason: string): void => {
    if (Number.isInteger(words)) needs.push({ words, span: spanOf(node), reason });
  };
  for (const use of present(body.descendantsOfType('identifier'))) {
    const name = use.text;
    const parent = name === argc || name === argv ? use.parent : null;
    if (!parent) continue;
    // Once argc or argv is modified, it no longer describes the command line.
    if (isChanged(use, parent)) break;
    if (name === argv && parent.type === 'subscript_expression' && parent.parent?.type !== 'pointer_expression') {
      need(numberOf(parent.childForFieldName('index')) + 1, parent, `reads ${parent.text}`);
    } else if (name === argc && parent.type === 'binary_expression') {
      need(wordsCompared(use, parent), parent, `tests ${parent.text}`);
    } else if (name === argc && parent.parent?.type === 'switch_statement') {
      for (const label of present(parent.parent.childForFieldName('body')?.namedChildren ?? [])) {
        const value = label.type === 'case_statement' ? label.childForFieldName('value') : null;
        if (value && !onlyRefuses(label)) need(numberOf(value), value, `has a case for ${argc} ${value.text}`);
      }
    }
  }
  return needs;
}

function isChanged(use: Node, parent: Node): boolean {
  if (parent.type === 'assignment_expression') return parent.childForFieldName('left')?.id === use.id;
  return (
    parent.type === 'update_expression' ||
    (parent.type === 'pointer_expression' && parent.text[0] === '&') ||
    parent.type.endsWith('declarator')
  );
}

/** How many words a comparison of argc implies. NaN if it may only reject too many words. */
function wordsCompared(use: Node, comparison: Node): number {
  const isLeft = comparison.childForFieldName('left')?.id === use.id;
  const written = comparison.childForFieldName('operator')?.text ?? '';
  const operator = isLeft ? written : (MIRRORED[written] ?? written);
  const number = numberOf(comparison.childForFieldName(isLeft ? 'right' : 'left'));
  const statement = comparison.parent?.parent;
  const consequence = statement?.type === 'if_statement' ? statement.childForFieldName('consequence') : null;
  const refuses = consequence !== null && onlyRefuses(consequence);
  if (operator === '!=') return number;
  if (operator === '==') return refuses ? NaN : number;
  if (operator === '<' || operator === '<=') return refuses ? number + operator.length - 1 : NaN;
  if (operator === '>' || operator === '>=')
    return consequence && !/\b(return|goto)\b|usage|print|puts/i.test(consequence.text)
      ? number + 2 - operator.length
      : NaN;
  return NaN;
}

function onlyRefuses({ text }: Node): boolean {
  return text.length < 200 && /usage|CMD_RET_FAILURE|return\s*\(?\s*(1|-\w+)\b/i.test(text) && !/\bargv\b/.test(text);
}

function numberOf(node: Node | null): number {
  return node?.type === 'number_literal' ? Number(node.text) : NaN;
}
