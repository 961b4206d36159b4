// The macros whose value cpp works out at each use.
import { basename } from 'node:path';
import { runtime } from '../base/runtime';
import type { SourceFile, Span } from '../text/source-file';

export interface BuiltinUse {
  /** Where the macro, or the call that led to it, was typed. */
  site: Span;
  /** The source, then each include down to the file being read. Empty outside a preprocessor run. */
  readFiles: readonly SourceFile[];
  nextCount(): number;
}

export const BUILTIN_MACROS = new Map<string, (use: BuiltinUse) => string | number>([
  ['__LINE__', ({ site }) => site.file.positionAt(site.start).line + 1],
  ['__FILE__', ({ site }) => site.file.path],
  ['__FILE_NAME__', ({ site }) => basename(site.file.path)],
  ['__BASE_FILE__', ({ site, readFiles }) => (readFiles[0] ?? site.file).path],
  ['__INCLUDE_LEVEL__', ({ readFiles }) => Math.max(0, readFiles.length - 1)],
  ['__COUNTER__', (use) => use.nextCount()],
  ['__DATE__', () => formatTime(buildTime()).date],
  ['__TIME__', () => formatTime(buildTime()).clock],
  ['__TIMESTAMP__', ({ site }) => timestampOf(site.file)],
]);

/** A Date whose UTC fields hold the local time, or SOURCE_DATE_EPOCH in a reproducible build. */
function buildTime(): Date {
  const fixed = runtime.environment.SOURCE_DATE_EPOCH ?? '';
  return /^\d{1,11}$/.test(fixed) ? new Date(Number(fixed) * 1000) : asLocalTime(new Date());
}

function asLocalTime(time: Date): Date {
  return new Date(time.getTime() - time.getTimezoneOffset() * 60_000);
}

/** Formats the UTC fields as C's `asctime` does. */
function formatTime(time: Date): { date: string; clock: string; timestamp: string } {
  const [weekday, , month, year, clock] = time.toUTCString().split(/,? /);
  const day = `${month} ${String(time.getUTCDate()).padStart(2)}`;
  return { date: `${day} ${year}`, clock, timestamp: `${weekday} ${day} ${clock} ${year}` };
}

function timestampOf({ modified }: SourceFile): string {
  // What cpp gives for a text that isn't on disk.
  if (modified === undefined) return '??? ??? ?? ??:??:?? ????';
  return formatTime(asLocalTime(new Date(Math.floor(modified)))).timestamp;
}
