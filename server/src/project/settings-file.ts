// Reads and writes .dtlens.json.
import { dirname, join, resolve, sep } from 'node:path';
import { SETTINGS_FILE } from '../files/file-kinds';
import type { FileStore } from '../files/file-store';
import { ancestors, slashedPath } from '../files/folders';
import type { Finding } from '../findings/finding';
import { makeFinding } from '../findings/rule';
import { PREPROCESS_RULES } from '../preprocess/rules';
import { isUtf16 } from '../text/decode';
import { kernelRootAt, whyNoKernel } from './kernel/find-kernel';
import { readSettings, type Settings, SettingsError } from './settings';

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

/**
 * Writes one key. `change` gets its stored value, which is valid. All else that the file holds is kept, and a file that
 * can't be read is left untouched. Throws SettingsError.
 */
export function storeSetting<Value>(
  files: FileStore,
  path: string,
  key: keyof Settings,
  change: (stored: Value | undefined) => Value,
): void {
  files.diskChanged([path]);
  readSettingsFile(files, path);
  const { text, lineEnding } = files.read(path) ?? { text: '', lineEnding: '\n' };
  const stored = parseStored(text) as Record<string, Value | null>;
  stored[key] = change(stored[key] ?? undefined);
  const written = `${JSON.stringify(stored, undefined, /^[ \t]+/m.exec(text)?.[0] ?? 2)}\n`;
  files.disk.write(path, written.replaceAll('\n', lineEnding));
  files.forgetAll();
}

/** A path below the settings file is stored relative to it, so that it holds in every clone. */
export function storedPath(settingsFile: string, path: string): string {
  return path.startsWith(dirname(settingsFile) + sep) ? slashedPath(dirname(settingsFile), path) : path;
}

/** Where to store a setting for a source: the file that applies to it, else a new one at the top of its tree. */
export function settingsFileFor(files: FileStore, source: string, root: string): string {
  return findSettingsFile(files, dirname(source)) ?? join(root, SETTINGS_FILE);
}

/** Sets the kernel, or adds to one of the lists. Throws SettingsError. */
export function addSetting(
  files: FileStore,
  path: string,
  key: 'includePaths' | 'kernel' | 'defines',
  value: string,
): void {
  if (key === 'kernel') {
    const folder = resolve(dirname(path), value);
    if (kernelRootAt(files, folder) === undefined) throw new SettingsError(whyNoKernel(files, folder));
    return storeSetting(files, path, key, () => storedPath(path, value));
  }
  const entry = key === 'defines' ? value : storedPath(path, value);
  // Throws if the entry would spoil the file.
  readSettings({ [key]: [entry] }, dirname(path));
  storeSetting<string[]>(files, path, key, (old = []) => [...new Set([...old, entry])]);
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
