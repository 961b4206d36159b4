// What is in use for a source, and where each part came from.
import { dirname } from 'node:path';
import { findInclude } from '../preprocess/include-search';
import { isInside } from '../files/folders';
import type { Analysis } from '../project/analysis';
import { bindingFoldersOf } from '../project/binding-libraries';
import { KERNEL_VARIABLES } from '../project/kernel/find-kernel';
import { NO_KERNEL } from '../project/settings';
import { findSettingsFile } from '../project/settings-file';
import { BASE_ORIGINS, isGuess } from '../project/trees/tree-kind';
import type { Workspace } from '../project/workspace';
import type { SourceFile } from '../text/source-file';

interface Part {
  value: string;
  origin?: string;
}

/** A platform of Trusted Firmware has some hundreds. */
const MAX_DEFINES = 12;
const VERDICTS = {
  errors: 'errors',
  advice: "information, and only in the repository's own files",
  none: 'not reported',
};

/** As plain text. `shown` spells a path for the reader. */
export function doctorReport(workspace: Workspace, file: SourceFile, shown: (path: string) => string): string {
  const analysis = workspace.analysisOf(file);
  const { tree, settings, options, schemaPolicy } = analysis;
  const { origins } = options;
  const ofKind = tree.isGuessed ? 'a guess' : `as ${tree.kind} builds`;
  const from = (path: string | undefined): string => (path === undefined ? ofKind : `from ${shown(path)}`);
  const folder = (key: 'includePaths' | 'bindings', path: string, otherwise: string): Part => {
    const isKernels = tree.kernel && isInside(tree.kernel.root, path);
    const origin = settings[key].includes(path) ? `the setting \`${key}\`` : isKernels ? 'the kernel' : otherwise;
    return { value: shown(path), origin: workspace.files.kindOf(path) ? origin : `${origin}; there is no such folder` };
  };
  const ofBuild = options.defines?.filter((define) => !settings.defines.includes(define)) ?? [];
  const more = ofBuild.length > MAX_DEFINES ? ` and ${ofBuild.length - MAX_DEFINES} more` : '';
  const settingsFile = findSettingsFile(workspace.files, dirname(file.path));
  const sections: Record<string, Part[]> = {
    File: [{ value: shown(file.path) }],
    Tree: [{ value: `${tree.kind} at ${shown(tree.root)}`, origin: tree.isGuessed ? 'of no known kind' : undefined }],
    Settings: settingsFile === undefined ? [] : [{ value: shown(settingsFile) }],
    Kernel: [kernelOf(analysis, shown)],
    Board: boardOf(analysis, shown),
    ...(analysis.alone.tree.isPlugin && { Bases: basesOf(workspace, analysis, shown) }),
    'Include folders': options.includePaths.map((path) =>
      folder(
        'includePaths',
        path,
        origins?.includePaths?.has(path) || !tree.isGuessed
          ? from(origins?.includePaths?.get(path))
          : 'near the source',
      ),
    ),
    'Found elsewhere': includesFoundElsewhere(workspace, analysis, shown),
    Defines: [
      ...(ofBuild.length > 0
        ? [{ value: ofBuild.slice(0, MAX_DEFINES).join(' ') + more, origin: from(origins?.defines) }]
        : []),
      ...settings.defines.map((value) => ({ value, origin: 'the setting `defines`' })),
    ],
    'dtc flags': [
      {
        value: [...(options.blob?.symbols ? ['-@'] : []), ...options.dtcFlags].join(' ') || 'none',
        origin: from(origins?.dtcFlags),
      },
    ],
    Bindings: (options.bindings?.folders ?? bindingFoldersOf(tree, settings)).map((path) =>
      folder('bindings', path, "the tree's own"),
    ),
    'Binding violations': [{ value: VERDICTS[schemaPolicy.violations], origin: schemaPolicy.reason }],
  };
  const width = Math.max(...Object.keys(sections).map(({ length }) => length)) + 2;
  const lines = Object.entries(sections).flatMap(([title, parts]) =>
    (parts.length > 0 ? parts : [{ value: 'none' }]).map(
      ({ value, origin }: Part, index) =>
        (index === 0 ? title : '').padEnd(width) + value + (origin ? `  (${origin})` : ''),
    ),
  );
  return `${lines.join('\n')}\n`;
}

/** Where the build joins several files into a target, each of them in order. */
function boardOf({ target, options, tree }: Analysis, shown: (path: string) => string): Part[] {
  if (target.isFragment || options.isFragment) return [{ value: 'none is known, so the file is checked by itself' }];
  const pathsOf = (files: readonly SourceFile[] = []): string[] => (tree.targets ? files.map(({ path }) => path) : []);
  return [...pathsOf(options.prepended), target.entry, ...pathsOf(options.appended)].map((path) => ({
    value: shown(path),
  }));
}

function kernelOf({ tree, settings }: Analysis, shown: (path: string) => string): Part {
  const { kernel, expectedKernel } = tree;
  if (!kernel && !tree.needsKernel)
    return {
      value:
        tree.missingDependency && !tree.targets
          ? `not used: these sources are for ${tree.missingDependency}`
          : 'not needed',
    };
  if (!kernel && settings.kernel === NO_KERNEL) return { value: 'none', origin: 'the setting `kernel`' };
  const places = `${KERNEL_VARIABLES.join(', ')}, the build folder, the workspace, beside the repository, the installed headers`;
  if (!kernel) return { value: 'none was found; set `kernel`, or pass --kernel', origin: `tried ${places}` };
  const wanted = expectedKernel?.version;
  const mismatch = wanted !== undefined && wanted !== kernel.version ? `; the tree builds with ${wanted}` : '';
  return {
    value: `${['Linux', kernel.version ?? []].flat().join(' ')} at ${shown(kernel.root)}`,
    origin: kernel.origin + mismatch,
  };
}

function basesOf({ bases }: Workspace, { target }: Analysis, shown: (path: string) => string): Part[] {
  // Of several guesses only one is used.
  const others = bases
    .of(target.entry)
    .filter((base) => !isGuess(base) && base.paths.join() !== target.base?.paths.join());
  return [target.base ?? [], others]
    .flat()
    .map(({ paths, origin }) => ({ value: paths.map(shown).join(' + '), origin: BASE_ORIGINS[origin] }));
}

/** The includes that the include folders alone would not have led to. */
function includesFoundElsewhere(
  { files }: Workspace,
  { alone, options, tree }: Analysis,
  shown: (path: string) => string,
): Part[] {
  const parts = (tree.relocateInclude ? alone.preprocessed.includes : []).flatMap(({ name, span, file }) => {
    const plain = findInclude(files, name, [dirname(span.file.path), ...options.includePaths]);
    const isPlain = !file || (plain !== undefined && files.canonical(plain) === file.path);
    return isPlain ? [] : { value: shown(file.path), origin: `for ${name}` };
  });
  return [...new Map(parts.map((part) => [part.value, part])).values()];
}
