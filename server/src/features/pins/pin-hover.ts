// The hover of a pin entry or a GPIO: which pin it is, its function, and who uses it.
import { describe } from '../../checks/check';
import { interruptUsesOf, lineUsesOf } from '../../checks/wiring/pins/gpio-lines';
import { controllerOf, decodeList } from '../../checks/wiring/pins/groups';
import { functionName, lineName, pinName } from '../../checks/wiring/pins/names';
import { hex } from '../../devicetree/cells/addresses';
import { isGpioList } from '../../devicetree/cells/formats';
import { locate } from '../../devicetree/compilation';
import type { DtProperty } from '../../devicetree/tree/tree';
import type { Extent } from '../../preprocess/expanded-text';
import { type Span, spanTouches } from '../../text/source-file';
import type { Cursor } from '../dts/cursor';
import type { Query } from '../dts/query';
import { placeLink } from '../dts/quotes';
import { escapeMarkdown, inlineCode, paragraphs } from '../markdown';
import { boardPins, type User } from './board-pins';
import { pinBehind } from './pin-tables';

const MAX_USERS = 8;
/** One macro may stand for a whole list. */
const MAX_ENTRIES = 8;

export interface PinHover {
  span: Span;
  markdown: string;
  /** It names each cell of the entry, so the plain hover of cells adds nothing. */
  explainsCells: boolean;
}

export function pinHover(query: Query, { property: statement, block }: Cursor): PinHover | undefined {
  const property = statement && block?.node?.get(statement.name);
  if (!property || property.statement !== statement) return undefined;
  return entryHover(query, property) ?? lineHover(query, property);
}

function isUnderCursor({ compilation, file, offset }: Query, extent: Extent): boolean {
  return spanTouches(locate(compilation, extent), file, offset);
}

function entryHover(query: Query, property: DtProperty): PinHover | undefined {
  const { compilation, analysis } = query;
  const list = decodeList(property, controllerOf(property.node));
  const settings = list?.settings?.filter((setting) => isUnderCursor(query, setting)).slice(0, MAX_ENTRIES) ?? [];
  if (!list || settings.length === 0) return undefined;
  const { controller, encoding } = list;
  const texts = settings.map((setting) => {
    const noun = property.name.includes('group') ? 'Pin group' : 'Pin';
    const name = inlineCode(pinName(compilation, { list, setting }, false));
    const purpose = functionName(compilation, { list, setting });
    const cells = property.cells.filter(({ start }) => start >= setting.start && start < setting.end);
    const fields = encoding.cellNames?.map((field, index) => {
      const { reference, value } = cells[index];
      return `${field} ${inlineCode(reference ? `&${reference.target}` : value < 10 ? String(value) : hex(value))}`;
    });
    // An overlay without its base doesn't show which of its devices and groups meet.
    const users = compilation.tree.isPlugin ? undefined : boardPins(analysis).usersOfPin(controller, setting.pin);
    return paragraphs(
      `${noun} ${name}${users ? ` of ${inlineCode(describe(controller))}` : ''}${purpose ? `, as ${inlineCode(purpose)}` : ''}`,
      fields?.join(', '),
      users && (usersMarkdown(query, 'Used by', users) ?? 'No device uses it.'),
    );
  });
  const explainsCells = encoding.cellNames !== undefined;
  return { span: locate(compilation, settings[0]), markdown: paragraphs(...texts), explainsCells };
}

function lineHover(query: Query, list: DtProperty): PinHover | undefined {
  const { compilation, analysis } = query;
  const uses = isGpioList(list.name) ? lineUsesOf(compilation.tree, list) : interruptUsesOf(compilation.tree, list);
  const use = uses.find((each) => isUnderCursor(query, each));
  if (!use) return undefined;
  const pins = boardPins(analysis);
  const pin = pinBehind(compilation, pins, use.line);
  const others = pins.usersOfLine(use.line).filter(({ at }) => at.start !== use.start);
  const markdown = paragraphs(
    `GPIO ${escapeMarkdown(lineName(compilation, use))}${pin ? `, on pin ${inlineCode(pin)}` : ''}`,
    usersMarkdown(query, 'Also used by', others) ?? 'Nothing else uses it.',
  );
  return { span: locate(compilation, use), markdown, explainsCells: false };
}

function usersMarkdown({ compilation }: Query, title: string, users: User[]): string | undefined {
  if (users.length === 0) return undefined;
  const items = users.slice(0, MAX_USERS).map(({ node, role, note, at, clash }) => {
    const marks = `${note ? ` (${escapeMarkdown(note)})` : ''}${clash === 'conflict' ? ' · **conflict**' : ''}`;
    return `- ${placeLink(locate(compilation, at), describe(node))}: ${inlineCode(role)}${marks}`;
  });
  const more = users.length > MAX_USERS ? [`- and ${users.length - MAX_USERS} more`] : [];
  return [`${title}:`, ...items, ...more].join('\n');
}
