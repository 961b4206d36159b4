// Jumps and the outline in U-Boot's shell.
import type { SourceFile, Span } from '../../text/source-file';
import type { BootProgram } from '../../uboot/boot/program';
import { shown } from '../../uboot/boot/shell/unknown-text';
import type { Target } from '../language-support';
import type { OutlineSymbol } from '../outline';
import { shorten } from '../shorten';
import { type BootQuery, commandAt, definitionsOfCommand, variableAt } from './subject';

const MAX_DETAIL = 80;

export function shellDefinition(query: BootQuery): Target[] {
  const variable = variableAt(query);
  if (variable) {
    const setters = query.program.mentions.get(variable.name)!.filter(({ kind }) => kind === 'set');
    return distinct(setters.map(({ span }) => span)).map((span) => ({ span, origin: variable.span }));
  }
  const command = commandAt(query);
  if (!command) return [];
  return definitionsOfCommand(query, command.name).map(({ macroSpan }) => ({ span: macroSpan, origin: command.span }));
}

export function shellReferences(query: BootQuery, withDeclaration: boolean): Span[] {
  const variable = variableAt(query);
  const mentions = (variable && query.program.mentions.get(variable.name)) ?? [];
  return distinct(mentions.filter(({ kind }) => withDeclaration || kind !== 'set').map(({ span }) => span));
}

/** The variables that the file defines, or that a script sets first. */
export function variableOutline(program: BootProgram, file: SourceFile): OutlineSymbol[] {
  const isHere = (span: Span): boolean => span.file.path === file.path && span.end > span.start;
  const inScript = [...program.mentions.values()]
    .flatMap((mentions) => mentions.find(({ kind, span }) => kind === 'set' && isHere(span)) ?? [])
    .map(({ name, span }) => ({ name, nameSpan: span, last: file.lineSpanAt(span.start), detail: '' }));
  const defined = program.environment.definitions.map(({ name, setAt, content }) => ({
    name,
    nameSpan: setAt,
    last: content.span({ start: Math.max(0, content.text.length - 1), end: content.text.length }),
    detail: shorten(shown(content.text), MAX_DETAIL),
  }));
  return (program.script ? inScript : defined)
    .filter(({ name, nameSpan }) => isHere(nameSpan) && shown(name).trim() !== '')
    .sort((a, b) => a.nameSpan.start - b.nameSpan.start)
    .map(({ name, nameSpan, last, detail }) => ({
      kind: program.scripts.has(name) || program.isMentioned(name, 'run') ? 'command' : 'property',
      name: shown(name),
      detail,
      nameSpan,
      span: { ...nameSpan, end: isHere(last) ? Math.max(nameSpan.end, last.end) : nameSpan.end },
      children: [],
    }));
}

/** A macro that is used several times writes one name for all of them. */
function distinct(spans: Span[]): Span[] {
  return [...new Map(spans.map((span) => [`${span.start} ${span.file.path}`, span])).values()];
}
