// Adds advice and fixes, found by searching the tree, to findings about undefined macros and missing includes.
import { basename, dirname, join, sep } from 'node:path';
import { SYNTAX_RULES } from '../devicetree/parse/syntax-rules';
import type { Edit, Finding, Fix } from '../findings/finding';
import { makeFinding, syntaxRule } from '../findings/rule';
import { findInclude } from '../preprocess/include-search';
import type { Include } from '../preprocess/preprocessor-state';
import { PREPROCESS_RULES } from '../preprocess/rules';
import { scan } from '../preprocess/scanned-file';
import type { FileStore } from '../files/file-store';
import { slashedPath } from '../files/folders';
import { filesBelow } from '../files/walk';
import { nearestName } from '../text/nearest-name';
import { type SourceFile, textOf } from '../text/source-file';
import type { Header, HeaderIndex } from './indexes/header-index';
import { isForeignFolder, sourcesEndingWith } from './kernel/include-by-ending';
import { settingsFileFor } from './settings-file';
import type { SourceTree } from './trees/tree-kind';

export const MISSING_DEPENDENCY = syntaxRule(
  'missing-dependency',
  'A source includes something from a project that is not in the workspace, such as Zephyr or a boot loader, or a file that its build has not made yet. Only syntax is checked.',
  'info',
);

export interface AdviceInputs {
  files: FileStore;
  headers: HeaderIndex;
  tree: SourceTree;
  includePaths: readonly string[];
  includes: readonly Include[];
}

/** Advice on a missing include costs a search of the tree. */
const MAX_MISSING_INCLUDES = 50;
const MAX_HEADER_FIXES = 3;
/** A build may have generated the file, but its folders are not searched far. */
const MAX_IGNORED_FOLDERS = 300;

export function addIncludeAdvice(findings: readonly Finding[], inputs: AdviceInputs): Finding[] {
  const advised: Finding[] = [];
  const reportedHeaders = new Map<string, Finding>();
  let missing = 0;
  for (const finding of findings) {
    const mayBeCopied =
      finding.code === SYNTAX_RULES.binaryNotFound.code && inputs.tree.missingDependency !== undefined;
    if (finding.code === PREPROCESS_RULES.includeNotFound.code || mayBeCopied) {
      if (++missing > MAX_MISSING_INCLUDES) continue;
      const explained = explainMissingInclude(finding, inputs);
      if (explained.code !== MISSING_DEPENDENCY.code || !advised.some(({ code }) => code === explained.code))
        advised.push(explained);
      continue;
    }
    const headers = finding.code === SYNTAX_RULES.undefinedMacro.code ? headersFor(finding, inputs) : [];
    const first = headers.map(({ path }) => reportedHeaders.get(path)).find(Boolean);
    if (first) {
      // One missing #include is one mistake, however many of its macros are used.
      first.related!.push({ span: finding.span, message: `${textOf(finding.span)} is from the same header` });
    } else if (headers.length > 0) {
      const named = nameHeader(finding, headers, inputs);
      reportedHeaders.set(headers[0].path, named);
      advised.push(named);
    } else {
      advised.push(finding);
    }
  }
  return advised;
}

/** After the last `#include` that precedes the nodes, else after `/dts-v1/;`, else before the first statement. */
export function includeInsertion(file: SourceFile, spelling: string): Edit {
  const scanned = scan(file);
  const firstBrace = scanned.text.indexOf('{');
  const head = scanned.text.slice(0, firstBrace < 0 ? undefined : firstBrace);
  const lastOf = (pattern: RegExp): number | undefined => [...head.matchAll(pattern)].at(-1)?.index;
  const after = lastOf(/^[ \t]*#[ \t]*include/gm) ?? lastOf(/\/(?:dts-v1|plugin)\//g);
  const line = file.lineSpanAt(scanned.span(after ?? Math.max(0, scanned.text.search(/\S/)), 0).start);
  const offset = after === undefined ? line.start : line.end;
  const newText =
    after === undefined ? `#include ${spelling}${file.lineEnding}` : `${file.lineEnding}#include ${spelling}`;
  return { span: { file, start: offset, end: offset }, newText };
}

/** Where several headers define the name, those whose names share most with the included files come first. */
function headersFor({ span, message }: Finding, { headers, includePaths, includes }: AdviceInputs): Header[] {
  const name = message.slice(0, message.indexOf(' '));
  if (!message.startsWith(`${name} is not defined;`)) return [];
  const wordsOf = (path: string): string[] =>
    basename(path)
      .replace(/\.\w+$/, '')
      .split(/[-,_]/);
  const nearbyWords = new Set([span.file.path, ...includes.map((include) => include.name)].flatMap(wordsOf));
  const likeness = ({ path }: Header): number =>
    wordsOf(path).reduce((sum, word) => sum + (nearbyWords.has(word) ? 1 : -0.1), 0);
  return headers
    .availableTo(span.file.path, includePaths)
    .filter(({ macros }) => macros.has(name))
    .sort((a, b) => likeness(b) - likeness(a))
    .slice(0, MAX_HEADER_FIXES);
}

function nameHeader(finding: Finding, headers: Header[], { files, tree, includePaths }: AdviceInputs): Finding {
  const name = finding.message.slice(0, finding.message.indexOf(' '));
  const related = [...(finding.related ?? [])];
  const hiderOf = ({ path, spelling }: Header): string | undefined => {
    const found = spelling.startsWith('<') ? findInclude(files, spelling.slice(1, -1), includePaths) : undefined;
    return found !== undefined && files.canonical(found) !== files.canonical(path) ? found : undefined;
  };
  const hider = hiderOf(headers[0]);
  if (hider !== undefined) {
    const [hidden, read] = [headers[0].path, hider].map((path) => slashedPath(tree.root, path));
    return {
      ...finding,
      message: `${name} is not defined; it is in ${hidden}, but the build reads ${read} in its place`,
      related,
    };
  }
  const fixes = headers
    .filter((header) => hiderOf(header) === undefined)
    .map(({ spelling }) => ({
      title: `Add #include ${spelling}`,
      edits: [includeInsertion(finding.span.file, spelling)],
    }));
  const message = `${name} is not defined; it is in ${headers[0].spelling}, which is not included`;
  return { ...finding, message, fixes, related };
}

function explainMissingInclude(finding: Finding, inputs: AdviceInputs): Finding {
  const { files, tree, includePaths, includes } = inputs;
  const { span } = finding;
  const name = includes.find((include) => include.span === span)?.name ?? /"(.*)"/.exec(textOf(span))?.[1] ?? '';
  const generator = tree.generatorOf?.(name);
  if (generator !== undefined) {
    const message = `${name} is made by ${slashedPath(tree.root, generator)}. Until you have built once, only syntax is checked`;
    return makeFinding(MISSING_DEPENDENCY, span, message);
  }
  const isLocal = textOf(span).startsWith('"') && !name.includes('/');
  const folders = [dirname(span.file.path), ...includePaths].map((folder) => join(folder, dirname(name)));
  const nearest = nearestName(
    basename(name),
    folders.flatMap((folder) => files.list(folder)),
    2,
  );
  if (tree.missingDependency !== undefined && !(isLocal && nearest)) {
    const how = tree.howToGetDependency === undefined ? '' : `. ${tree.howToGetDependency}`;
    return makeFinding(
      MISSING_DEPENDENCY,
      span,
      `${name} is not in the workspace. It may come with ${tree.missingDependency}; without it, only syntax is checked${how}`,
    );
  }
  const fixes = includePathFixes(name, span.file, inputs);
  if (!nearest || !textOf(span).includes(name)) return { ...finding, fixes };
  const edit = { span, newText: textOf(span).replace(basename(name), nearest) };
  return {
    ...finding,
    message: `${finding.message}; did you mean ${nearest}?`,
    fixes: [{ title: `Change to ${nearest}`, edits: [edit] }, ...fixes],
  };
}

/** One for each folder of the tree that has the file; failing that, one that lets the user choose a folder. */
function includePathFixes(name: string, source: SourceFile, { files, tree }: AdviceInputs): Fix[] {
  const ending = sep + name.replaceAll('/', sep);
  const settingsFile = settingsFileFor(files, source.path, tree.root);
  const inIgnored = (folder: string): string[] =>
    filesBelow(files, folder, undefined, {
      maxFolders: MAX_IGNORED_FOLDERS,
      withIgnored: true,
      isForeign: isForeignFolder,
    });
  const found = [
    ...new Set([...sourcesEndingWith(files, tree.sourceFolders, name), ...tree.sourceFolders.flatMap(inIgnored)]),
  ]
    .filter((path) => path.endsWith(ending))
    .slice(0, MAX_HEADER_FIXES)
    .map((path) => slashedPath(dirname(settingsFile), path.slice(0, -ending.length)) || '.');
  if (found.length === 0)
    return [{ title: 'Add an include folder…', edits: [], setting: { file: settingsFile, key: 'includePaths' } }];
  return found.map((folder) => ({
    title: `Add ${folder} to the include folders`,
    edits: [],
    setting: { file: settingsFile, key: 'includePaths', value: folder },
  }));
}
