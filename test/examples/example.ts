// Examples of the finding codes that need more than a few lines of DTS. The short ones are in compiler.ts and in the checks.
// test/unit/rules.test.ts runs them, and docs/checks.md shows them.
import type { Settings } from '../../server/src/project/settings';

export interface Example {
  /**
   * What the docs show, in the syntax of test/unit/fixture.ts. `«wrong→right»` marks the mistake and its repair, and
   * the first file is the one that is checked.
   */
  shown: string;
  /** Adds the boilerplate and the rest of the tree, which the docs leave out. */
  scaffold?: (shown: string) => string;
  settings?: (root: string) => Partial<Settings>;
  /** The code is among the editor's diagnostics, and `dtlens check` never prints it. */
  editorOnly?: boolean;
  /** For a dtc check that reports nothing itself: the code of a check that depends on it. */
  reportedAs?: string;
}

/** By code. */
export type Examples = Record<string, Example>;

export function sidesOf(example: string): { wrong: string; right: string } {
  const mark = /«([^→]*)→([^»]*)»/g;
  return { wrong: example.replace(mark, '$1'), right: example.replace(mark, '$2') };
}

/** A file's bytes. Examples use visible signs for what would be invisible in the docs, which explain them. */
export function bytesOf(text: string): Buffer {
  const plain = text.replaceAll('␣', ' ').replaceAll('␍', '\r').replaceAll('¶', '').replace(/∎\n$/, '');
  return plain.includes('saved as UTF-16') ? Buffer.from(`\ufeff${plain}`, 'utf16le') : Buffer.from(plain);
}
