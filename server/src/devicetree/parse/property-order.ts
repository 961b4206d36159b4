// A property after a child node, and the edit that moves it.
import { lineStart } from './recovery';
import { insertion } from './reporter';
import type { Scanner } from './scanner';
import type { Statement } from './statements';
import { SYNTAX_RULES } from './syntax-rules';

export function reportPropertyAfterNode(scanner: Scanner, property: Statement, child: Statement): void {
  const { text } = scanner;
  const line = { start: lineStart(text, property.start) - 1, end: property.end };
  const alone = text.slice(line.start, property.start).trim() === '';
  const source = scanner.expanded.locate(property);
  const indent = source.file.indentAt(source.start);
  const moved = `${source.file.text.slice(source.start, source.end)}${alone ? `\n${indent}` : ' '}`;
  const removed = alone ? { ...line, start: text[line.start - 1] === '\r' ? line.start - 1 : line.start } : property;
  const edits = [insertion(child.start, moved.replaceAll('\r', '')), { extent: removed, newText: '' }];
  const repair = { title: `Move ${property.name} before the child nodes`, edits };
  const related = [{ extent: child.nameExtent, message: 'the first child node' }];
  const message = `${property.name} comes after the node ${child.name}; all properties must come before the child nodes`;
  scanner.report(SYNTAX_RULES.propertyAfterNode, property.nameExtent, message, { repair, related });
}
