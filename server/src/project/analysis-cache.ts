import { runtime } from '../base/runtime';
import type { FileStore } from '../files/file-store';
import type { SourceFile } from '../text/source-file';
import { Analysis, type BuildTarget, type Recycled } from './analysis';

/** Enough for the boards behind a screenful of open files; each holds a whole tree. */
const KEPT_ANALYSES = 6;

export class AnalysisCache {
  /** The most recently used comes last. */
  private readonly analyses = new Map<string, Analysis>();

  constructor(
    private readonly files: FileStore,
    private readonly analyse: (entry: SourceFile, target: BuildTarget, recycled?: Recycled) => Analysis,
  ) {}

  get size(): number {
    return this.analyses.size;
  }

  get(entry: SourceFile, target: BuildTarget): Analysis {
    const key = JSON.stringify(target);
    const kept = this.take(key, entry);
    // V8 pays for each young object that is alive when it collects. Now that is almost none; mid-build it is a tree.
    if (!(kept instanceof Analysis)) runtime.collectYoungGarbage();
    const analysis = kept instanceof Analysis ? kept : this.analyse(entry, target, kept);
    this.analyses.set(key, analysis);
    return analysis;
  }

  evict(isUnwanted: (analysis: Analysis) => boolean): void {
    for (const [key, analysis] of this.analyses) if (isUnwanted(analysis)) this.analyses.delete(key);
  }

  /** Lets the store evict the texts that no cached analysis has read. */
  trimFiles(): void {
    this.files.trim(new Set([...this.analyses.values()].flatMap(({ sources }) => [...sources])));
  }

  /**
   * The analysis under `key`, or what can be recycled of it. Evicts old analyses before the new one is built, to keep
   * peak memory low. A method of its own, so that no variable holds the outdated tree during that build.
   */
  private take(key: string, entry: SourceFile): Analysis | Recycled | undefined {
    const known = this.analyses.get(key);
    this.analyses.delete(key);
    const limit = this.files.openFiles.length === 0 ? 1 : KEPT_ANALYSES;
    this.evict(() => this.analyses.size >= limit);
    return known?.entry === entry && known.isCurrent ? known : known?.recycle();
  }
}
