import { textOf } from '../../text/source-file';
import type { CompletionList } from '../language-support';
import { entryAt } from './cell-roles';
import { compatibleItems, wholeNodeItems } from './completion/compatibles';
import { includeItems } from './completion/includes';
import { deletionItems, keywordItems } from './completion/keywords';
import { pathItems, phandleItems, targetItems, targetPathItems } from './completion/labels';
import { definedMacroItems, valueMacroItems } from './completion/macros';
import { memberItems } from './completion/members';
import type { Item, Request } from './completion/request';
import { snippetItems } from './completion/snippets';
import { allowedValueItems } from './completion/values';
import type { Query } from './query';
import { bodyAt, cellsBefore } from './typed-place';
import { typingAt, type ValueTyping } from './typing';

export function completion(query: Query): CompletionList {
  const { file, offset } = query;
  const typing = typingAt(file, offset);
  if (typing.kind === 'nothing') return { items: [] };
  const { word } = typing;
  const request: Request = { ...query, word, typed: textOf({ ...word, end: offset }) };
  const listOf = (items: Item[]): CompletionList => ({
    items: items.map((item) => Object.assign(item, { span: word, filterText: filterTextOf(item) })),
  });
  switch (typing.kind) {
    case 'include':
      return listOf(includeItems(request, typing.folder, typing.isQuoted));
    case 'directive':
    case 'arguments':
      return { ...listOf(definedMacroItems(request)), isIncomplete: true };
    case 'target':
      return listOf(targetItems(request, typing.opensBlock));
    case 'path':
      return listOf(pathItems(request, typing.above));
    case 'deletion':
      return listOf(deletionItems(request, typing.of));
    case 'name':
      return { ...listOf(statementItems(request, typing.isLabelled)), isIncomplete: true };
    case 'value':
      return { ...listOf(valueItems(request, typing)), isIncomplete: !typing.isReference };
  }
}

/** VS Code starts no word after a comma, so `imx219` alone wouldn't match `sony,imx219`. */
function filterTextOf({ label, filterText }: Item): string | undefined {
  const text = filterText ?? label;
  return text.includes(',') ? `${text} ${text.slice(text.indexOf(',') + 1)}` : filterText;
}

function statementItems(request: Request, isLabelled: boolean): Item[] {
  const { compilation, word, typed } = request;
  const body = bodyAt(compilation, word.file, word.start);
  if (typed.startsWith('/')) return keywordItems(body !== undefined);
  const members = body ? memberItems(request, body) : [];
  return [
    ...members.filter(({ kind }) => !isLabelled || kind === 'node'),
    ...(isLabelled ? [] : [...keywordItems(body !== undefined), ...snippetItems(body !== undefined)]),
    ...(body?.node ? wholeNodeItems(request, body.node) : []),
    ...(/^[A-Z_]/.test(typed) ? definedMacroItems(request) : []),
  ];
}

function valueItems(request: Request, typing: ValueTyping): Item[] {
  const list = cellsBefore(request, typing);
  if (typing.isReference) return phandleItems(request, typing.property, list?.node);
  if (typing.within === 'bytes') return [];
  if (typing.property === 'target-path' && typing.within !== 'cells')
    return targetPathItems(request).map((item) =>
      typing.within === 'string' ? item : { ...item, text: `"${item.text}"` },
    );
  if (typing.property === 'compatible' && typing.within !== 'cells')
    return compatibleItems(request, typing, list?.node);
  if (!list) return typing.within === 'string' ? [] : definedMacroItems(request);
  const entry = typing.within === 'cells' ? entryAt(list, list.cells.length) : undefined;
  const member = request.bindings?.describeNode(request.compilation, list.node).member(list.name);
  const inValue = { ...request, ...typing, list, entry, member };
  const macros = typing.within === 'string' ? { fitting: [], others: [] } : valueMacroItems(inValue);
  return [...macros.fitting, ...allowedValueItems(inValue), ...macros.others];
}
