// Reads the YAML and CMake files that describe a Zephyr build. Nothing is run.
import { dirname, resolve } from 'node:path';
import { type Json, member } from '../../../base/json';
import type { FileStore } from '../../../files/file-store';
import { parseYaml, YamlDocument } from '../../../text/yaml-document';

/** Undefined for a file that is missing or malformed, which the build reports better. */
export function readYaml(files: FileStore, path: string): Json | undefined {
  const document = parseYaml(files.readSetup(path)?.text ?? '', 'zephyr');
  return document instanceof YamlDocument ? (document.value ?? undefined) : undefined;
}

/** A number counts too, since a revision or a name may look like one. */
export function textAt(value: Json | undefined, key: string): string | undefined {
  const found = member(value, key);
  return typeof found === 'string' || typeof found === 'number' ? String(found) : undefined;
}

/** Many keys take one value or a list of them. */
export function itemsAt(value: Json | undefined, key: string): Json[] {
  const found = member(value, key) ?? [];
  return Array.isArray(found) ? found : [found];
}

export function wordsOf(list: string | undefined): string[] {
  return list?.split(/[\s;"']+/).filter(Boolean) ?? [];
}

/** The variables that a CMake file sets or appends to. A value that needs an unknown variable is left out. */
export class CmakeFile {
  /** The files, or the patterns such as `src/*.c`, that every build compiles. */
  readonly certainSources: string[] = [];
  private readonly assignments: { name: string; words: string[]; isConditional: boolean }[] = [];

  constructor(
    files: FileStore,
    readonly path: string,
    zephyrBase?: string,
  ) {
    const text = (files.readSetup(path)?.text ?? '').replace(/#.*/g, '');
    const expand = (word: string): string =>
      word
        .replace(/\$\{(CMAKE_(CURRENT_)?(SOURCE|LIST)_DIR|APPLICATION_SOURCE_DIR)\}/g, () => dirname(path))
        .replace(/\$(ENV)?\{ZEPHYR_BASE\}/g, (whole) => zephyrBase ?? whole);
    let depth = 0;
    for (const [, command, list] of text.matchAll(/^[ \t]*(\w+)[ \t]*\(([^()]*)/gm)) {
      const words = wordsOf(list);
      if (/^(end)?(if|macro|function)$/i.test(command)) depth += /^end/i.test(command) ? -1 : 1;
      if (
        depth === 0 &&
        (/^target_sources$/i.test(command) || (/^file$/i.test(command) && words[0]?.startsWith('GLOB')))
      )
        this.certainSources.push(...words.slice(2).map((word) => resolve(dirname(path), expand(word))));
      if (!/^set$/i.test(command) && !(/^list$/i.test(command) && /^(AP|PRE)PEND$/.test(words.shift() ?? ''))) continue;
      const values = words.slice(1, words.includes('CACHE') ? words.indexOf('CACHE') : undefined).map(expand);
      this.assignments.push({
        name: words[0],
        words: values.filter((word) => !word.includes('$')),
        isConditional: depth > 0,
      });
    }
  }

  /** What every build gets. */
  certain(name: string): string[] {
    return this.assignments.flatMap((each) => (each.name === name && !each.isConditional ? each.words : []));
  }

  /** What some build may get. */
  possible(name: string): string[] {
    return this.assignments.flatMap((each) => (each.name === name ? each.words : []));
  }

  possiblePaths(...names: string[]): string[] {
    return names.flatMap((name) => this.possible(name)).map((word) => resolve(dirname(this.path), word));
  }
}
