// Settings, which come from the editor's `dtlens.*`, the command's options and .dtlens.json.
import { resolve } from 'node:path';
import { runtime } from '../base/runtime';
import { SEVERITIES, type Severity } from '../findings/finding';

export interface Settings {
  includePaths: string[];
  defines: string[];
  bindings: string[];
  /** The first that matches an overlay holds. */
  bases: BaseRule[];
  /** A folder, or NO_KERNEL. Without it, the kernel is looked for. */
  kernel?: string;
  /** Whether violations of bindings are errors. `auto` follows the build. */
  schemaErrors: (typeof SCHEMA_ERRORS)[number];
  /** `auto`, `builtin` or a folder. */
  schemas: string;
  /** Keyed by a source, a code, or `source/code`. */
  severity: Record<string, Severity | 'off'>;
  /** As in `make W=…`: 0, 1, 2 or 12. */
  warningLevel: number;
  /** How the editor shows findings that git's HEAD has too. */
  oldFindings: 'faint' | 'full';
  /** A Zephyr or ZMK target, as `west build -b` takes it. Empty to go by each file's name and the build's files. */
  board: string;
  shields: string[];
  /** A clone of ZMK, or a west workspace that has one. Empty to look for it. */
  zmk: string;
  inlayHints: { entryNames: boolean; overrides: boolean };
}

/** One key of `bases`. The glob and the paths start at `folder`. */
export interface BaseRule {
  glob: string;
  bases: string[];
  folder: string;
}

export const DEFAULT_SETTINGS: Settings = {
  includePaths: [],
  defines: [],
  bindings: [],
  bases: [],
  schemaErrors: 'auto',
  schemas: 'auto',
  severity: {},
  warningLevel: 0,
  oldFindings: 'faint',
  board: '',
  shields: [],
  zmk: '',
  inlayHints: { entryNames: true, overrides: true },
};

/** The message names the key and what it must be. */
export class SettingsError extends Error {}

export const WARNING_LEVELS = [0, 1, 2, 12];
export const SCHEMA_ERRORS = ['auto', 'on', 'off'] as const;
/** Use no kernel, and look for none. */
export const NO_KERNEL = 'none';

/** Relative paths start at `folder`. Unknown keys are passed over, since a later release may know them. */
export function readSettings(raw: unknown, folder: string): Partial<Settings> {
  if (!isRecord(raw)) throw new SettingsError('the settings must be an object');
  const toPath = (path: string): string => expandPath(path, folder);
  const settings: Partial<Settings> = {
    includePaths: strings(raw, 'includePaths').map(toPath),
    bindings: strings(raw, 'bindings').map(toPath),
    defines: strings(raw, 'defines'),
    bases: readBases(raw.bases ?? {}, folder),
  };
  const badDefine = settings.defines?.find((define) => !/^[A-Za-z_]\w*(\([\w, .]*\))?(=.*)?$/.test(define));
  if (badDefine !== undefined) throw new SettingsError(`defines: '${badDefine}' must have the form NAME or NAME=VALUE`);

  const { schemas = null, severity = null, warningLevel = null } = raw;
  if (schemas !== null && typeof schemas !== 'string')
    throw new SettingsError('schemas must be "auto", "builtin" or a folder');
  if (schemas && schemas !== 'auto') settings.schemas = schemas === 'builtin' ? schemas : toPath(schemas);
  const { kernel = null, schemaErrors = null } = raw;
  if (kernel !== null && typeof kernel !== 'string') throw new SettingsError('kernel must be a folder or "none"');
  if (kernel) settings.kernel = kernel === NO_KERNEL ? kernel : toPath(kernel);
  const policy = SCHEMA_ERRORS.find((known) => known === (schemaErrors ?? 'auto'));
  if (!policy) throw new SettingsError('schemaErrors must be "auto", "on" or "off"');
  if (policy !== 'auto') settings.schemaErrors = policy;
  if (warningLevel !== null) {
    if (!WARNING_LEVELS.includes(warningLevel as number)) throw new SettingsError('warningLevel must be 0, 1, 2 or 12');
    settings.warningLevel = warningLevel as number;
  }
  if (raw.oldFindings === 'faint' || raw.oldFindings === 'full') settings.oldFindings = raw.oldFindings;
  else if ((raw.oldFindings ?? null) !== null) throw new SettingsError('oldFindings must be "faint" or "full"');
  const { board = null, zmk = null } = raw;
  if (typeof (board ?? '') !== 'string')
    throw new SettingsError('board must be a target, such as "nrf52840dk/nrf52840"');
  if (typeof (zmk ?? '') !== 'string') throw new SettingsError('zmk must be a folder');
  if (board) settings.board = board as string;
  if (zmk) settings.zmk = toPath(zmk as string);
  if (strings(raw, 'shields').length > 0) settings.shields = strings(raw, 'shields');
  if (raw.inlayHints !== undefined) {
    if (!isRecord(raw.inlayHints) || Object.values(raw.inlayHints).some((value) => typeof value !== 'boolean'))
      throw new SettingsError('inlayHints must map entryNames and overrides to true or false');
    settings.inlayHints = { ...DEFAULT_SETTINGS.inlayHints, ...raw.inlayHints };
  }
  if (severity !== null) settings.severity = readSeverities(severity);
  return settings;
}

/** The most specific comes first: a plain name, then the deepest folder, then the most plain characters. */
function readBases(raw: unknown, folder: string): BaseRule[] {
  const isList = (value: unknown): boolean => Array.isArray(value) && value.every((path) => typeof path === 'string');
  if (!isRecord(raw) || !Object.values(raw).every(isList) || '' in raw)
    throw new SettingsError('bases must map globs to lists of files, as in { "*-overlay.dts": ["base.dts"] }');
  const wildcard = /(?<!\\)[*?]/g;
  const isPlain = (glob: string): number => Number(glob.search(wildcard) < 0);
  const depth = (glob: string): number => glob.split(wildcard)[0].split('/').length;
  const length = (glob: string): number => glob.replace(wildcard, '').length;
  return Object.keys(raw)
    .sort((a, b) => isPlain(b) - isPlain(a) || depth(b) - depth(a) || length(b) - length(a))
    .map((glob) => ({
      glob,
      folder,
      bases: strings(raw, glob).map((path) => path.replaceAll('\\', '/').replace('${workspaceFolder}', () => folder)),
    }));
}

/** A variable that isn't set stays as it is written, so that the message on the missing folder shows it. */
function expandPath(path: string, folder: string): string {
  const variables: Record<string, string | undefined> = { workspaceFolder: folder, userHome: runtime.homeFolder };
  const expanded = path
    // Settings that were written on Windows are shared with other systems.
    .replaceAll('\\', '/')
    .replace(/^~(?=\/|$)/, '${userHome}')
    .replace(/\$\{(env:)?(\w+)\}/g, (written, env, name) => (env ? runtime.environment : variables)[name] ?? written);
  return resolve(folder, expanded);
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
    bases: [...(over.bases ?? []), ...under.bases],
    defines: [...under.defines, ...(over.defines ?? [])],
    severity: { ...under.severity, ...over.severity },
  };
}

function strings(raw: Record<string, unknown>, key: string): string[] {
  const value = raw[key] ?? [];
  if (Array.isArray(value) && value.every((entry) => typeof entry === 'string')) return value;
  throw new SettingsError(`${key} must be a list of strings`);
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
