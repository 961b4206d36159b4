import { Language, Parser, type Tree } from 'web-tree-sitter';
import { runtime } from '../base/runtime';
import type { SourceFile } from '../text/source-file';
import { editBetween } from './edit-between';
import { type Landmark, readLandmarks } from './landmarks';
import WASM_FILES from './wasm-files.json';

type SyntaxLanguage = keyof typeof WASM_FILES.languages;

interface ParsedFile {
  text: string;
  language: SyntaxLanguage;
  tree: Tree;
}

// WebAssembly modules can't be unloaded, so a process loads each one once.
let initialised: Promise<void> | undefined;
const grammars = new Map<SyntaxLanguage, Promise<Language>>();

/** One tree-sitter tree for each open file, without preprocessing. Indexes in a tree are offsets into the file's text. */
export class SyntaxTrees {
  private readonly parsers = new Map<SyntaxLanguage, Parser>();
  private readonly parsed = new Map<string, ParsedFile>();
  private readonly landmarks = new Map<string, { text: string; landmarks: Landmark[] }>();

  private constructor() {}

  /** Loads the runtime and the grammar for `dts`. */
  static async load(): Promise<SyntaxTrees> {
    await (initialised ??= Parser.init({ locateFile: () => runtime.bundledFile(WASM_FILES.runtime) }));
    const trees = new SyntaxTrees();
    await trees.loadLanguage('dts');
    return trees;
  }

  /** Await this before `treeOf` for a language other than `dts`. Only the first call costs anything. */
  async loadLanguage(language: SyntaxLanguage): Promise<void> {
    if (!grammars.has(language))
      grammars.set(language, Language.load(runtime.bundledFile(WASM_FILES.languages[language])));
    const grammar = await grammars.get(language)!;
    if (!this.parsers.has(language)) this.parsers.set(language, new Parser().setLanguage(grammar));
  }

  /**
   * Parses on demand, reusing the tree of the version last asked for, however many edits ago that was.
   * The tree is freed when another version of the path is parsed, so don't hold it across an `await`.
   */
  treeOf(file: SourceFile, language: SyntaxLanguage): Tree {
    const parser = this.parsers.get(language);
    if (!parser) throw new Error(`the grammar for ${language} is not loaded`);
    const previous = this.parsed.get(file.path);
    const reusable = previous?.language === language ? previous : undefined;
    if (reusable?.text === file.text) return reusable.tree;

    this.parsed.delete(file.path);
    try {
      reusable?.tree.edit(editBetween(reusable.text, file.text));
      const tree = parser.parse(file.text, reusable?.tree);
      if (!tree) throw new Error(`tree-sitter gave no tree for ${file.path}`);
      this.parsed.set(file.path, { text: file.text, language, tree });
      return tree;
    } finally {
      previous?.tree.delete();
    }
  }

  /** For DTS files only. */
  landmarksOf(file: SourceFile): readonly Landmark[] {
    const { path, text } = file;
    const cached = this.landmarks.get(path);
    if (cached?.text === text) return cached.landmarks;
    const earlier = cached && { landmarks: cached.landmarks, edit: editBetween(cached.text, text) };
    const landmarks = readLandmarks(this.treeOf(file, 'dts').rootNode, text, earlier);
    this.landmarks.set(path, { text, landmarks });
    return landmarks;
  }

  /** Trees live in WebAssembly memory, which no garbage collector frees. */
  close(path: string): void {
    this.parsed.get(path)?.tree.delete();
    this.parsed.delete(path);
    this.landmarks.delete(path);
  }
}
