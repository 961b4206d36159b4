// What may follow `&`.
import { type DtNode, nodeAtPath } from '../../../devicetree/tree/tree';
import { nodeMarkdown } from '../hover/node';
import { queryAt } from '../query';
import { targetOf } from '../statements';
import { labelScorer } from './label-ranking';
import { type Item, ranked, type Request, restOfLine } from './request';
import { block } from './statement-snippet';

function nodeItem({ workspace, file }: Request, label: string, { path }: DtNode): Item {
  return {
    label,
    kind: 'label',
    text: label,
    detail: path,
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
