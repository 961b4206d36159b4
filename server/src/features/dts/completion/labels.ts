// What may follow `&`.
import { pathFromTarget } from '../../../devicetree/tree/fragments';
import { type DtNode, nodeAtPath } from '../../../devicetree/tree/tree';
import { nodeMarkdown } from '../hover/node';
import { queryAt } from '../query';
import { targetOf } from '../statements';
import { labelScorer } from './label-ranking';
import { type Item, ranked, type Request, restOfLine } from './request';
import { block } from './statement-snippet';

function nodeItem({ workspace, file }: Request, label: string, shown: DtNode): Item {
  const { path } = shown;
  return {
    label,
    kind: 'label',
    text: label,
    detail: pathFromTarget(shown),
    documentation() {
      // The user may have typed on since the list was made.
      const query = queryAt(workspace, workspace.files.tryRead(file.path) ?? file);
      const { root, labels } = query.compilation.tree;
      const node = labels.get(label) ?? nodeAtPath(root, path);
      return node && nodeMarkdown(query, node);
    },
  };
}

function labelItems(request: Request, score: (label: string) => number): Item[] {
  const { labels } = request.compilation.tree;
  const names = ranked(request, [...labels.keys()], (label) => [label, score(label)]);
  return names.map((label) => nodeItem(request, label, labels.get(label)!));
}

export function phandleItems(request: Request, property: string, user: DtNode | undefined): Item[] {
  return labelItems(request, labelScorer(request.compilation, property, user));
}

/** A board mostly extends devices that are still disabled. */
export function targetItems(request: Request, opensBlock: boolean): Item[] {
  const { labels } = request.compilation.tree;
  const items = labelItems(request, (label) => {
    const node = labels.get(label)!;
    return Number(node.properties.has('compatible')) + Number(!node.enabled);
  });
  if (!opensBlock || restOfLine(request).trim() !== '') return items;
  return items.map((item) => ({ ...item, text: block(item.text, ['$1']), isSnippet: true }));
}

export function pathItems(request: Request, above: string): Item[] {
  const children = targetOf(request.compilation, { target: above })?.children ?? [];
  return children
    .filter(({ blocks }) => blocks.length > 0)
    .map((child) => ({ ...nodeItem(request, above === '' ? child.path : child.name, child), kind: 'node' }));
}

/** In a fragment's `target-path`: every node and alias of the base, since the editor filters the whole string. */
export function targetPathItems(request: Request): Item[] {
  const { tree, overlay } = request.compilation;
  if (!overlay) return [];
  const nodes = tree.nodes.filter(({ path, blocks }) => blocks[0]?.start < overlay.start && !path.startsWith('/__'));
  const aliases = [...(tree.root.child('aliases')?.properties.values() ?? [])].filter(({ statement }) => statement);
  return [
    ...nodes.map((node): Item => ({
      ...nodeItem(request, node.path, node),
      kind: 'node',
      detail: node.labels.at(-1)?.name,
    })),
    ...aliases.map(({ name, strings }): Item => ({
      label: name,
      kind: 'value',
      text: name,
      detail: `alias of ${strings?.[0]}`,
    })),
  ];
}
