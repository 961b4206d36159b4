// The Kconfig options that build a device's driver: for the hover on `compatible`, and for the note that they are off.
import { setTimeout as delay } from 'node:timers/promises';
import { perObject } from '../../base/remembered';
import { lastWritten } from '../../checks/wiring/last-written';
import { findingAt } from '../../devicetree/parse/reporter';
import { slashedPath } from '../../files/folders';
import { memoPerLayout } from '../../files/tracked';
import type { Finding } from '../../findings/finding';
import { ruleMaker } from '../../findings/rule';
import type { Analysis } from '../../project/analysis';
import type { SourceTree } from '../../project/trees/tree-kind';
import type { Workspace } from '../../project/workspace';
import { inlineCode } from '../markdown';
import type { DriverIndex, MentionFinder } from './drivers';
import { type BuildOptions, buildOptionsOf, findConfig, type KernelConfig } from './kernel-config';
import { placeLink } from './quotes';

const note = ruleMaker('lint', 'info');

export const DRIVER_OFF = note('driver-off', "The tree's `.config` builds no driver for an enabled device.");

/** Reading a kernel's C sources takes some seconds, and the rest of the hover must not wait for that. */
const HOVER_PATIENCE_MS = 700;
const MAX_DRIVERS_SHOWN = 3;
const MAX_OPTIONS_NAMED = 4;
/** With more drivers off than this, and than are on, the .config is for another board. */
const FEW_DRIVERS = 5;

/** The options that are off for a compatible string's driver: none if it is built. Undefined if it has no driver. */
type OffOptions = (compatible: string) => string[] | undefined;

export class DriverOptions {
  private readonly configOf = memoPerLayout(this.workspace.files, (root) => findConfig(this.workspace.files, root));
  private readonly offOptionsOf = perObject(() => new Map<string, string[] | undefined>());

  constructor(
    private readonly workspace: Workspace,
    readonly drivers: DriverIndex,
  ) {}

  /** About the first string that has a driver. */
  async markdown(tree: SourceTree, compatibles: string[]): Promise<string | undefined> {
    const kernel = kbuildTreeOf(tree);
    if (!kernel) return undefined;
    const mentionsOf = await Promise.race([
      this.drivers.load(kernel),
      delay(HOVER_PATIENCE_MS, undefined, { ref: false }),
    ]);
    if (!mentionsOf) return '*Looking for the driver: hover again in a moment.*';
    const config = this.configOf(kernel.root);
    for (const compatible of compatibles) {
      const spans = [...new Map(mentionsOf(compatible).inTables.map((span) => [span.file.path, span]))];
      // Code below arch/ mostly lists a common device to create it, and is not its driver.
      const general = spans.filter(([path]) => !slashedPath(kernel.root, path).startsWith('arch/'));
      const drivers = (general.length > 0 ? general : spans).map(([path, span]) => ({
        link: placeLink(span, slashedPath(kernel.root, path)),
        options: buildOptionsOf(this.workspace.files, kernel.root, path, config),
      }));
      const title = compatible === compatibles[0] ? 'Driver' : `Driver, through ${inlineCode(compatible)}`;
      const built = drivers.filter(({ options }) => options.off.length === 0);
      const shown = (built.length > 0 ? built : drivers).slice(0, MAX_DRIVERS_SHOWN);
      if (shown.length > 0)
        return shown.map(({ link, options }) => `${title}: ${link}${builtBy(options, config)}`).join('  \n');
    }
    return undefined;
  }

  /** Reads the drivers only if there is a .config for the board, and doesn't wait for that. */
  notes(analysis: Analysis): Finding[] {
    const { kernel, config } = this.setupOf(analysis) ?? {};
    const mentionsOf = kernel && this.drivers.inBackground(kernel).mentionsOf;
    if (!config || !mentionsOf) return [];
    const known = this.offOptionsOf(mentionsOf);
    const offOptions: OffOptions = (name) => {
      if (!known.has(name)) known.set(name, this.offOptions(kernel, config, mentionsOf, name));
      return known.get(name);
    };
    const { tree, preprocessed } = analysis.compilation;
    const [on, off] = [new Set<string>(), new Set<string>()];
    const notes: Finding[] = [];
    for (const node of tree.nodes) {
      const compatible = node.get('compatible');
      // The drivers that match a board or a CPU are extras, such as for frequency scaling.
      if (!compatible || !node.parent || node.parent.name === 'cpus' || compatible.uncertain || !node.enabled) continue;
      const strings = compatible.strings ?? [];
      const answers = strings.map(offOptions).filter((answer) => answer !== undefined);
      if (answers.length === 0) continue;
      const isBuilt = answers.some((options) => options.length === 0);
      (isBuilt ? on : off).add(strings[0]);
      if (isBuilt) continue;
      const blamed = lastWritten(compatible, node.get('status'));
      const message = `no driver for "${strings[0]}" is built: ${config.name} has ${answers[0].join(' and ')} off`;
      const details = { node: node.path, property: blamed.name };
      notes.push(findingAt(preprocessed.expanded, DRIVER_OFF, blamed.valueExtent!, message, details));
    }
    return off.size > Math.max(FEW_DRIVERS, on.size) ? [] : notes.filter((finding) => analysis.owns(finding));
  }

  private setupOf({
    tree,
    entry,
    target,
    settings,
  }: Analysis): { kernel: SourceTree; config: KernelConfig } | undefined {
    const kernel = settings.severity[DRIVER_OFF.code] === 'off' ? undefined : kbuildTreeOf(tree);
    const config = kernel && this.configOf(kernel.root);
    return config?.mayBeFor(target.base?.paths[0] ?? entry.path) ? { kernel: kernel!, config } : undefined;
  }

  /** Any built file that names the string counts, since some drivers find their nodes without a match table. */
  private offOptions(
    { root }: SourceTree,
    config: KernelConfig,
    mentionsOf: MentionFinder,
    compatible: string,
  ): string[] | undefined {
    const { inTables, elsewhere } = mentionsOf(compatible);
    const [drivers, others] = [inTables, elsewhere].map((spans) =>
      spans.flatMap(({ file: { path } }) =>
        config.isForeign(path) ? [] : [buildOptionsOf(this.workspace.files, root, path, config).off],
      ),
    );
    if ([...drivers, ...others].some((off) => off.length === 0)) return [];
    return drivers.length > 0 ? [...new Set(drivers.flat())].slice(0, MAX_OPTIONS_NAMED) : undefined;
  }
}

/** The tree whose Makefiles build the drivers. */
function kbuildTreeOf(tree: SourceTree): SourceTree | undefined {
  const kernel = tree.kernel ?? tree;
  return kernel.driverFolders && kernel;
}

function builtBy({ needed: [own], off }: BuildOptions, config: KernelConfig | undefined): string {
  if (own === undefined) return '';
  if (!config) return `, built by ${inlineCode(own)}`;
  const line = Math.max(0, config.file.text.search(new RegExp(`^(# )?${own}[ =]`, 'm')));
  const value = config.valueOf(own);
  const state = value === undefined ? '**off**' : value === 'm' ? 'a module' : 'on';
  const others = off.filter((option) => option !== own).map(inlineCode);
  const more =
    others.length > 0
      ? `; it also needs ${others.join(' and ')}, which ${others.length > 1 ? 'are' : 'is'} **off**`
      : '';
  return `, built by ${inlineCode(own)}, which is ${state} in ${placeLink(config.file.lineSpanAt(line), config.name)}${more}`;
}
