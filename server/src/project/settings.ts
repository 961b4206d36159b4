// The editor's `dtlens.*` settings, the command's options and a tree's .dtlens.json all give these.
import { dirname, join, resolve } from 'node:path';
import { SEVERITIES, type Severity } from '../findings/finding';
import { writeAtomically } from '../text/atomic-write';
import type { FileStore } from '../text/file-store';
import { ancestors } from '../text/folders';

export const SETTINGS_FILE = '.dtlens.json';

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
  const toPath = (path: string): string => resolve(folder, path.replace('${workspaceFolder}', folder));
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
  if (severity !== null) {
    const levels: unknown[] = [...SEVERITIES, 'off'];
    if (!isRecord(severity) || Object.values(severity).some((level) => !levels.includes(level))) {
      throw new SettingsError(`severity must map each source or code to one of ${levels.join(', ')}`);
    }
    settings.severity = severity as Settings['severity'];
  }
  return settings;
}

/** What `over` says wins, and its folders are searched first. */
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

/** Keeps all else that the file holds, and leaves a file that it can't read untouched. Throws SettingsError. */
export function addIncludePath(files: FileStore, path: string, folder: string): void {
  files.forgetAll();
  readSettingsFile(files, path);
  const text = files.read(path)?.text ?? '';
  const stored = parseStored(text) as Record<string, unknown>;
  stored.includePaths = [...new Set([...strings(stored, 'includePaths'), folder])];
  writeAtomically(path, `${JSON.stringify(stored, undefined, /^[ \t]+/m.exec(text)?.[0] ?? 2)}\n`);
}

function parseStored(text: string): unknown {
  return text.trim() === '' ? {} : JSON.parse(text);
}

function strings(raw: Record<string, unknown>, key: string): string[] {
  const value = raw[key] ?? [];
  if (Array.isArray(value) && value.every((entry) => typeof entry === 'string')) return value;
  throw new SettingsError(`${key} must be a list of strings`);
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
