// Drafts a binding from a node that has none.
import { join } from 'node:path';
import { CORE_META_SCHEMA, SCHEMAS_URL } from '../../bindings/dt-schema/authoring/references';
import { BindingLibrary } from '../../bindings/dt-schema/binding-library';
import { isSchemaFile } from '../../bindings/dt-schema/catalog';
import { GENERIC_COMPATIBLES } from '../../bindings/dt-schema/loading/summary';
import { locate } from '../../devicetree/compilation';
import type { DeviceTree, DtNode } from '../../devicetree/tree/tree';
import { slashedPath } from '../../files/folders';
import { mayEdit } from '../../project/edit-boundary';
import { cursorAt } from '../dts/cursor';
import type { Dialect } from '../dts/dialect';
import type { Query } from '../dts/query';
import type { Action } from '../language-support';
import { exampleOf } from './draft-example';
import { indented, PLACEHOLDER, PropertyDrafter } from './draft-properties';

export const BINDING_DRAFTS: Dialect = {
  appliesTo: () => true,
  actions: (query) => (query.bindings instanceof BindingLibrary ? draftActions(query, query.bindings) : []),
};

function draftActions({ workspace, analysis, file, offset }: Query, library: BindingLibrary): Action[] {
  const { compilation, settings, tree } = analysis;
  const { files } = workspace;
  const { block } = cursorAt(compilation, file, offset);
  const node = block?.node;
  const [compatible] = node?.get('compatible')?.strings ?? [];
  if (!node?.parent || !/^\w[\w,.+-]*$/.test(compatible ?? '')) return [];
  const isReadable = node
    .subtree()
    .every((each) => !each.incomplete && [...each.properties.values()].every(({ uncertain }) => !uncertain));
  if (!isReadable || hasBinding(node, library) || locate(compilation, block!).file !== file) return [];
  const root =
    [...settings.bindings, ...(tree.bindingFolders ?? [])].find((folder) =>
      mayEdit(workspace, file.path, join(folder, compatible)),
    ) ?? join(tree.root, 'bindings');
  // Linux sorts bindings by the kind of device, which is what a node is named after.
  const folder = files.kindOf(join(root, node.baseName)) === 'folder' ? join(root, node.baseName) : root;
  const path = join(folder, `${compatible}.yaml`);
  if (files.kindOf(path)) return [];
  const text = draftOf(compilation.tree, library, node, SCHEMAS_URL + slashedPath(root, path));
  return [{ title: `Draft a binding for ${compatible}`, edits: [], newFiles: [{ path, text }] }];
}

/** If a fallback string has a binding, the new string belongs in that binding. */
function hasBinding(node: DtNode, { catalog }: BindingLibrary): boolean {
  return node.get('compatible')!.strings!.some((name, index) => {
    const file = catalog.documenting(name);
    if (!file || index === 0) return file !== undefined;
    return isSchemaFile(file) && file.summary.claims.includes(name) && !GENERIC_COMPATIBLES.includes(name);
  });
}

function draftOf(tree: DeviceTree, library: BindingLibrary, node: DtNode, id: string): string {
  const anyNode = library.describeNewNode([]);
  const isStandard = (name: string): boolean => anyNode.member(name)?.type !== undefined;
  return [
    '# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)',
    '%YAML 1.2',
    '---',
    `$id: ${id}#`,
    `$schema: ${CORE_META_SCHEMA}`,
    '',
    `title: ${PLACEHOLDER}`,
    '',
    'maintainers:',
    `  - ${PLACEHOLDER} <you@example.com>`,
    '',
    `description: ${PLACEHOLDER}`,
    '',
    ...new PropertyDrafter(tree, library, isStandard).membersOf([node]),
    'required:',
    ...['compatible', 'reg'].filter((name) => node.properties.has(name)).map((name) => `  - ${name}`),
    '',
    'additionalProperties: false',
    '',
    'examples:',
    '  - |',
    ...indented(exampleOf(tree, node), '    '),
    '',
  ].join('\n');
}
