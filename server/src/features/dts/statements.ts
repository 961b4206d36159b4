// A board's statements as parsed, including those that were overridden or deleted later.
import type { Compilation } from '../../devicetree/compilation';
import type {
  Cell,
  Deletion,
  NodeBlock,
  NodeDirective,
  PropertyStatement,
  Reference,
  Statement,
} from '../../devicetree/parse/statements';
import { DtNode, nodeAtPath } from '../../devicetree/tree/tree';

type AnyStatement = Statement | NodeDirective;

/** `holder` is the enclosing block. */
type HeldStatement = { statement: AnyStatement; holder: NodeBlock | undefined };

/** Parents come before their children. */
export function statementsIn({ parsed }: Compilation): HeldStatement[] {
  const all: HeldStatement[] = parsed.topLevel.map((statement) => ({ statement, holder: undefined }));
  for (const { statement: holder } of all)
    if (holder.kind === 'node') for (const statement of holder.statements) all.push({ statement, holder });
  return all;
}

/** Each statement that set or deleted the property. Unlike `DtProperty.history`, it covers a deleted property. */
export function historyOf(node: DtNode, name: string): (PropertyStatement | Deletion)[] {
  return node.blocks.flatMap(({ statements }) =>
    statements.flatMap((each) =>
      each.name === name && each.kind !== 'node' && each.kind !== 'delete-node' ? each : [],
    ),
  );
}

export function cellsIn(property: PropertyStatement): Cell[] {
  return property.parts.flatMap((part) => (part.kind === 'cells' ? part.cells : []));
}

/** Those in a property's value, or the one that a block or a directive names. */
export function referencesIn(statement: AnyStatement): Reference[] {
  if (statement.kind !== 'property') return 'target' in statement && statement.target ? [statement.target] : [];
  const references: Reference[] = [];
  for (const part of statement.parts) {
    if (part.kind === 'path') references.push(part.reference);
    if (part.kind === 'cells') for (const { reference } of part.cells) if (reference) references.push(reference);
  }
  return references;
}

/** The reference of a `remote-endpoint`. Undefined for any other property. */
export function linkIn(property: PropertyStatement | undefined): Reference | undefined {
  return property?.name === 'remote-endpoint' ? referencesIn(property)[0] : undefined;
}

/** Also resolves a reference in an overridden value, which the compiler skips. */
export function targetOf(
  { tree }: Compilation,
  { node, target }: Pick<Reference, 'node' | 'target'>,
): DtNode | undefined {
  const [label, ...below] = target.split('/');
  const start = label === '' ? tree.root : tree.labels.get(label);
  return node ?? (start && nodeAtPath(start, below.join('/')));
}
