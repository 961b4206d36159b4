// Settings, which come from the editor's `dtlens.*`, the command's options and .dtlens.json.
import { dirname, join, resolve, sep } from 'node:path';
import { type Finding, SEVERITIES, type Severity } from '../findings/finding';
import { makeFinding } from '../findings/rule';
import { PREPROCESS_RULES } from '../preprocess/rules';
import { SETTINGS_FILE } from '../files/file-kinds';
import { isUtf16 } from '../text/decode';
import type { FileStore } from '../files/file-store';
import { ancestors, slashedPath } from '../files/folders';

export interface Settings {
  includePaths: string[];
  defines: string[];
  bindings: string[];
  /** `auto`, `builtin` or a folder. */
  schemas: string;
  /** Keyed by a source, a code, or `source/code`. */
  severity: Record<string, Severity | 'off'>;
  /** As in `make W=…`: 0, 1, 2 or 12. */
  warningLevel: number;
  inlayHints: { entryNames: boolean; overrides: boolean };
}

export const DEFAULT_SETTINGS: Settings = {
  includePaths: [],
  defines: [],
  bindings: [],
  schemas: 'auto',
  severity: {},
  warningLevel: 0,
  inlayHints: { entryNames: true, overrides: true },
};

/** The message names the key and what it must be. */
export class SettingsError extends Error {}

export const WARNING_LEVELS = [0, 1, 2, 12];

/** Relative paths start at `folder`. Unknown keys are passed over, since a later release may know them. */
export function readSettings(raw: unknown, folder: string): Partial<Settings> {
  if (!isRecord(raw)) throw new SettingsError('the settings must be an object');
  // Settings that were written on Windows are shared with other systems.
  const toPath = (path: string): string =>
    resolve(
      folder,
      path.replaceAll('\\', '/').replace('${workspaceFolder}', () => folder),
    );
  const settings: Partial<Settings> = {
    includePaths: strings(raw, 'includePaths').map(toPath),
    bindings: strings(raw, 'bindings').map(toPath),
    defines: strings(raw, 'defines'),
  };
  const badDefine = settings.defines?.find((define) => !/^[A-Za-z_]\w*(\([\w, .]*\))?(=.*)?$/.test(define));
  if (badDefine !== undefined) throw new SettingsError(`defines: '${badDefine}' must have the form NAME or NAME=VALUE`);

  const { schemas = null, severity = null, warningLevel = null } = raw;
  if (schemas !== null && typeof schemas !== 'string')
    throw new SettingsError('schemas must be "auto", "builtin" or a folder');
  if (schemas && schemas !== 'auto') settings.schemas = schemas === 'builtin' ? schemas : toPath(schemas);
  if (warningLevel !== null) {
    if (!WARNING_LEVELS.includes(warningLevel as number)) throw new SettingsError('warningLevel must be 0, 1, 2 or 12');
    settings.warningLevel = warningLevel as number;
  }
  if (raw.inlayHints !== undefined) {
    if (!isRecord(raw.inlayHints) || Object.values(raw.inlayHints).some((value) => typeof value !== 'boolean'))
      throw new SettingsError('inlayHints must map entryNames and overrides to true or false');
    settings.inlayHints = { ...DEFAULT_SETTINGS.inlayHints, ...raw.inlayHints };
  }
  if (severity !== null) settings.severity = readSeverities(severity);
  return settings;
}

function readSeverities(raw: unknown): Settings['severity'] {
  const levels: unknown[] = [...SEVERITIES, 'off'];
  const rule = `severity must map each source or code to one of ${levels.join(', ')}`;
  if (!isRecord(raw)) throw new SettingsError(rule);
  const wrong = Object.keys(raw).find((key) => !levels.includes(raw[key]));
  if (wrong !== undefined) throw new SettingsError(`${rule}, but "${wrong}" is ${JSON.stringify(raw[wrong])}`);
  return raw as Settings['severity'];
}

/** Values in `over` win, and its folders are searched first. */
export function mergeSettings(under: Settings, over: Partial<Settings>): Settings {
  return {
    ...under,
    ...over,
    includePaths: [...(over.includePaths ?? []), ...under.includePaths],
    bindings: [...(over.bindings ?? []), ...under.bindings],
    defines: [...under.defines, ...(over.defines ?? [])],
    severity: { ...under.severity, ...over.severity },
  };
}

export function findSettingsFile(files: FileStore, folder: string): string | undefined {
  return ancestors(folder)
    .map((ancestor) => join(ancestor, SETTINGS_FILE))
    .find((path) => files.kindOf(path) === 'file');
}

/** Throws SettingsError. */
export function readSettingsFile(files: FileStore, path: string): Partial<Settings> {
  try {
    return readSettings(parseStored(files.read(path)?.text ?? ''), dirname(path));
  } catch (error) {
    throw new SettingsError(`${path}: ${(error as Error).message}`);
  }
}

/** An error for each of these sources' settings files that is in UTF-16. Its settings apply all the same. */
export function settingsEncodingFindings(files: FileStore, sources: string[]): Finding[] {
  const paths = new Set([...new Set(sources.map(dirname))].flatMap((folder) => findSettingsFile(files, folder) ?? []));
  const wide = [...paths].flatMap((path) => files.tryRead(path) ?? []).filter(({ encoding }) => isUtf16(encoding));
  const message = `${SETTINGS_FILE} is saved as UTF-16, but JSON must be UTF-8; save it as that`;
  return wide.map((file) => makeFinding(PREPROCESS_RULES.unreadableFile, file.lineSpan(0), message));
}

/** Keeps all else that the file holds, and leaves a file that it can't read untouched. Throws SettingsError. */
export function addIncludePath(files: FileStore, path: string, folder: string): void {
  files.diskChanged([path]);
  readSettingsFile(files, path);
  const { text, lineEnding } = files.read(path) ?? { text: '', lineEnding: '\n' };
  const stored = parseStored(text) as Record<string, unknown>;
  const spelling = folder.startsWith(dirname(path) + sep) ? slashedPath(dirname(path), folder) : folder;
  stored.includePaths = [...new Set([...strings(stored, 'includePaths'), spelling])];
  const written = `${JSON.stringify(stored, undefined, /^[ \t]+/m.exec(text)?.[0] ?? 2)}\n`;
  files.disk.write(path, written.replaceAll('\n', lineEnding));
  files.forgetAll();
}

function parseStored(text: string): unknown {
  try {
    return text.trim() === '' ? {} : JSON.parse(text);
  } catch (error) {
    // VS Code's settings allow comments and trailing commas, so people write them. JSON.parse's error names neither.
    const habits = text.matchAll(/"(?:[^"\\\n]|\\.)*"|(\/[/*])|(,)(?=\s*[\]}])/g);
    const habit = [...habits].find(([, comment, comma]) => comment ?? comma);
    if (!habit) throw error;
    const line = text.slice(0, habit.index).split('\n').length;
    throw new SettingsError(
      `line ${line} has ${habit[1] ? 'a comment' : 'a trailing comma'}, which JSON doesn't allow`,
    );
  }
}

function strings(raw: Record<string, unknown>, key: string): string[] {
  const value = raw[key] ?? [];
  if (Array.isArray(value) && value.every((entry) => typeof entry === 'string')) return value;
  throw new SettingsError(`${key} must be a list of strings`);
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
