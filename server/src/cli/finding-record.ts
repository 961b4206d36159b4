// A finding as plain data, which keeps no tree or source text in memory.
import type { BoardFinding } from '../features/language-support';
import { type Span, textOf } from '../text/source-file';
import { displayPath } from './shown-paths';

/** Lines and columns count from 1, and the end is just after the last character. */
export interface Place {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface FindingRecord extends Place, Omit<BoardFinding, 'span' | 'related' | 'fixes' | 'tag'> {
  related?: (Place & { message: string })[];
  /** The source line on which the finding starts. */
  excerpt: string;
}

export function recordOf(finding: BoardFinding): FindingRecord {
  const { span, severity, source, code, message, board, node, property, schema } = finding;
  const related = finding.related?.map((other) => ({ ...placeOf(other.span), message: other.message }));
  const excerpt = textOf(span.file.lineSpanAt(span.start));
  // V8's substrings keep the whole source text alive, so clone them.
  return structuredClone({
    ...placeOf(span),
    severity,
    source,
    code,
    message,
    board: board && displayPath(board),
    node,
    property,
    schema,
    related,
    excerpt,
  });
}

/** Interns the strings and lists of records. Most repeat, since many boards share the file that they are in. */
export class RecordPool {
  private readonly parts = new Map<string, unknown>();

  compact(record: FindingRecord): FindingRecord {
    const fields = Object.entries(record).map(([name, value]: [string, unknown]) => {
      if (typeof value !== 'string' && typeof value !== 'object') return [name, value];
      const key = JSON.stringify(value);
      if (!this.parts.has(key)) this.parts.set(key, value);
      return [name, this.parts.get(key)];
    });
    return Object.fromEntries(fields) as FindingRecord;
  }
}

function placeOf({ file, start, end }: Span): Place {
  const [from, to] = [file.positionAt(start), file.positionAt(end)];
  return {
    file: displayPath(file.path),
    line: from.line + 1,
    column: from.character + 1,
    endLine: to.line + 1,
    endColumn: to.character + 1,
  };
}
