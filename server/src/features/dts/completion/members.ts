// What may begin a statement: the name of a property or of a child node.
import type { MemberDescription, NodeDescription } from '../../../bindings/descriptions';
import type { ValueSyntax } from '../../../bindings/value-type';
import { locate, nodeExtent } from '../../../devicetree/compilation';
import type { PropertyStatement } from '../../../devicetree/parse/statements';
import type { DtNode } from '../../../devicetree/tree/tree';
import type { Extent } from '../../../preprocess/expanded-text';
import { codeBlock, paragraphs } from '../../markdown';
import { shorten } from '../../shorten';
import { escapeSnippet, TabStops } from '../../snippet-syntax';
import { documentedCompatible, memberMarkdown } from '../binding-quotes';
import { placeLink, placeName, statementText, valueText } from '../quotes';
import type { Body } from '../typed-place';
import { usageInBoard, impliedProperties } from './likely-members';
import { usageInNeighbours } from './neighbours';
import { type Item, ranked, type Request, restOfLine } from './request';
import { block, childSnippet, propertySnippet, writtenType } from './statement-snippet';

/** For when there are no bindings, or they are still being indexed. */
const STANDARD_NAMES = ['compatible', 'status', 'reg', '#address-cells', '#size-cells'];
const STANDARD_TYPES = new Map<string, ValueSyntax>([
  ['compatible', { kind: 'string' }],
  ['status', { kind: 'string' }],
  ['remote-endpoint', { kind: 'phandle' }],
]);

const WEIGHTS = { required: 100, implied: 12, status: 13, usage: 10, own: 2, example: 2, usual: 1.5, override: 1 };
/** Any device may need these, though few bindings name them. */
const USUAL = new Set(['compatible', 'status', 'pinctrl-names', 'pinctrl-0', 'interrupt-parent']);

interface Candidate {
  item: Item;
  score: number;
}

/** In the body of a node. */
interface MemberRequest extends Request {
  node: DtNode;
  description: NodeDescription | undefined;
  /** The names that this block has already. */
  written: Set<string>;
}

export function memberItems(request: Request, { node, statements }: Body): Item[] {
  if (!node) return [];
  const description = request.bindings?.describeNode(request.compilation, node);
  const others = statements.filter((each) => !each.kind.startsWith('delete') && !isAtCursor(request, each.nameExtent));
  const inNode = { ...request, node, description, written: new Set(others.map(({ name }) => name)) };
  const candidates = [...propertyCandidates(inNode), ...childCandidates(inNode)];
  return ranked(request, candidates, ({ item, score }) => [item.label, score]).map(({ item }) => item);
}

function isAtCursor({ compilation, word }: Request, name: Extent): boolean {
  const { file, start } = locate(compilation, name);
  return file === word.file && start === word.start;
}

function propertyCandidates(request: MemberRequest): Candidate[] {
  const { compilation, bindings, node, description, written } = request;
  const usages = usageInBoard(compilation.tree, node);
  const nearby = usageInNeighbours(request, node, written);
  const implied = impliedProperties(node);
  const documented = bindings && documentedCompatible(bindings, compilation, node);
  const examples = new Set((documented ?? description?.bindings.find(({ common }) => !common))?.exampleProperties());
  // For a binding in prose, its examples are all that is known.
  const isProse = documented?.kind === 'text';
  const named = description?.properties().filter((each) => !each.isPattern);
  const described = new Map(named?.map((each) => [each.name, each]));
  // A pattern such as `-supply$` admits names that only other nodes and the examples spell out.
  const borrowed = [...usages.keys(), ...nearby.keys(), ...implied, ...(isProse ? examples : [])];
  const fromExamples = [...examples].filter((name) => description?.member(name)?.common === false);
  const admitted = [...new Set([...borrowed, ...fromExamples])].filter((name) => description?.admits(name) ?? true);
  const standard = description ? [] : STANDARD_NAMES;
  const present = [...node.properties.values()].filter(({ statement }) => statement).map(({ name }) => name);

  const candidates: Candidate[] = [];
  for (const name of new Set([...described.keys(), ...admitted, ...standard, ...present])) {
    if (written.has(name) || name === 'phandle') continue;
    const member = described.get(name) ?? description?.member(name);
    const statement = node.get(name)?.statement;
    const elsewhere = statement && !isAtCursor(request, statement.nameExtent) ? statement : undefined;
    const [here, there] = [usages.get(name), nearby.get(name)];
    const inBoard = WEIGHTS.usage * Math.sqrt(here?.weight ?? 0);
    const inNeighbours = WEIGHTS.usage * Math.sqrt(there?.weight ?? 0);
    const isMissing = member?.required && !(name === 'interrupts' && node.get('interrupts-extended'));
    const score = elsewhere
      ? (name === 'status' ? WEIGHTS.status : WEIGHTS.override) + inNeighbours
      : (isMissing ? WEIGHTS.required : 0) +
        (implied.has(name) ? WEIGHTS.implied * (name.endsWith('-names') && !here ? 0.4 : 1) : 0) +
        Math.max(inBoard, inNeighbours) +
        Math.min(inBoard, inNeighbours) / 2 +
        (member && !member.common ? WEIGHTS.own : 0) +
        (examples.has(name) ? WEIGHTS.example * (isProse ? 2 : 1) : 0) +
        (USUAL.has(name) ? WEIGHTS.usual * (node.get('compatible') ? 2 : 1) : 0);
    const typeInUse = elsewhere ? writtenType(elsewhere) : (here ?? there)?.type;
    const item = propertyItem(request, name, member, typeInUse, elsewhere);
    candidates.push({ item, score: member?.deprecated ? 0.7 * score - 1 : score });
  }
  return candidates;
}

function propertyItem(
  request: Request,
  name: string,
  member: MemberDescription | undefined,
  typeInUse: ValueSyntax | undefined,
  elsewhere: PropertyStatement | undefined,
): Item {
  const { compilation } = request;
  const isAlias = typeInUse?.kind === 'path';
  const type = isAlias
    ? typeInUse
    : (member?.type ?? typeInUse ?? request.bindings?.typesOf(name)[0] ?? STANDARD_TYPES.get(name));
  const snippet = propertySnippet(name, type, member, new TabStops());
  const origin = elsewhere && locate(compilation, elsewhere.nameExtent);
  // Quoted now, since the documentation may be asked for after the next edit.
  const quote = origin && `${codeBlock(statementText(compilation, elsewhere))}\n\nSet in ${placeLink(origin)}`;
  const isRenaming = /^\s*[=;]/.test(restOfLine(request));
  return {
    label: name,
    kind: 'property',
    text: isRenaming ? escapeSnippet(name) : snippet.text,
    isSnippet: true,
    continues: snippet.hasChoices && !isRenaming,
    detail: origin
      ? `${shorten(valueText(compilation, elsewhere), 40) || 'set'} in ${placeName(origin)}`
      : [member?.required && 'required', member?.type?.name].filter(Boolean).join(' '),
    deprecated: member?.deprecated,
    documentation: () => paragraphs(quote, member && memberMarkdown(member)),
  };
}

function childCandidates(request: MemberRequest): Candidate[] {
  const { compilation, node, description, written } = request;
  const isRenaming = /^\s*\{/.test(restOfLine(request));
  const candidates = new Map<string, Candidate>();
  const add = (label: string, snippet: string, score: number, more: Partial<Item>): void => {
    if (written.has(label) || candidates.has(label)) return;
    const text = isRenaming ? escapeSnippet(label) : snippet;
    candidates.set(label, { score, item: { label, kind: 'node', text, isSnippet: true, ...more } });
  };
  for (const child of node.children.filter(({ blocks }) => blocks.length > 0)) {
    if (isAtCursor(request, nodeExtent(child))) continue;
    const detail = `in ${placeName(locate(compilation, nodeExtent(child)))}`;
    add(child.name, block(escapeSnippet(child.name), ['$1']), WEIGHTS.override / 2, { detail });
  }
  for (const member of description?.children() ?? []) {
    const name = member.isPattern ? nameFromPattern(member.name) : member.name;
    if (name === undefined) continue;
    const score = member.required ? WEIGHTS.required - 1 : member.common ? -1 : WEIGHTS.own - Number(member.isPattern);
    add(name, childSnippet(name, new TabStops()), score, {
      detail: member.required ? 'required node' : 'node',
      deprecated: member.deprecated,
      documentation: () => memberMarkdown(member),
    });
  }
  return [...candidates.values()];
}

/** The fixed beginning of a pattern, such as `port@` from `^port@[0-9a-f]+$`. */
function nameFromPattern(pattern: string): string | undefined {
  const [, stem, address] = /^\^([a-z][\w,-]*)(?:(\(?@)|\$)/.exec(pattern) ?? [];
  return address === '@' ? `${stem}@` : stem;
}
