// What is wrong with an overlay once it is applied to its base, beyond what is wrong with it alone.
import { basename } from 'node:path';
import type { Bindings } from '../../bindings/bindings';
import { type CheckOptions, checkTree } from '../../checks/tree-checks';
import { DORMANT_BODY } from '../../devicetree/tree/fragments';
import { TREE_RULES } from '../../devicetree/tree/tree-rules';
import { fileKind } from '../../files/file-kinds';
import { failsCheck, type Finding } from '../../findings/finding';
import { makeFinding, ruleMaker } from '../../findings/rule';
import type { AppliedOverlay } from './applied-overlay';
import { BASE_ORIGINS, isGuess } from '../trees/tree-kind';
import { weighMissingTarget } from './missing-targets';
import { allowForParameters } from './parameter-excuses';
import { sideEffects } from './side-effects';

export const UNUSABLE_BASE = ruleMaker('lint', 'warning')(
  'unusable-base',
  'The base that the settings name for an overlay is missing or no source. Information if it has mistakes that keep the overlay from being checked on it.',
);

/** `known` are the findings of the overlay alone. */
export function findingsOnBase(analysis: AppliedOverlay, known: Finding[], options: CheckOptions): Finding[] {
  const { compilation, alone } = analysis;
  if (!compilation.overlay) return alone.tree.isPlugin ? missingBase(analysis) : [];
  const { missingTargets } = compilation.overlay;
  const places = new Set([...alone.findings, ...known].map(placeOf));
  const checked = checkTree(compilation, options);
  const own = [...compilation.findings, ...checked]
    // A loader renumbers the overlay's phandles, so they can't clash with the base's.
    .filter(({ code }) => code !== TREE_RULES.explicitPhandles.code)
    .filter((finding) => analysis.owns(finding) && !places.has(placeOf(finding)));
  const inBase = checked.filter(
    ({ span }) => !alone.preprocessed.sources.has(span.file) && analysis.sources.has(span.file),
  );
  const weighed = [...own, ...sideEffects(analysis, inBase, options)].map((finding) => {
    const target = missingTargets.get(finding);
    if (target === undefined) return allowForGuess(analysis, allowForParameters(compilation, finding));
    return withGuessNamed(analysis, weighMissingTarget(analysis, finding, target));
  });
  return [...weighed, ...brokenBase(analysis)];
}

/** The verdicts of the bindings. On a guessed base, only those that hold without it keep their severity. */
export function schemaFindings(analysis: AppliedOverlay, bindings: Bindings): Finding[] {
  const { compilation, alone, target } = analysis;
  // A fragment that a parameter may turn on is no device, and dt-schema knows only the other kind.
  const dormant = alone.tree.root.children.filter((node) => node.child(DORMANT_BODY)).map(({ path }) => path);
  const isReported = (finding: Finding): boolean => analysis.owns(finding) && !dormant.includes(finding.node!);
  const merged = bindings.validate(compilation).filter(isReported);
  if (!compilation.overlay || !isGuess(target.base!)) return merged;
  const certain = bindings.validate(alone).filter(isReported);
  const places = new Set(certain.map(placeOf));
  const leftOut = new Set(compilation.overlay.leftOut.map(({ path }) => path));
  return [
    ...merged.map((finding) => (places.has(placeOf(finding)) ? finding : allowForGuess(analysis, finding))),
    ...certain.filter(({ node }) => leftOut.has(node!)),
  ];
}

function placeOf({ code, span }: Finding): string {
  return `${code}:${span.start}:${span.file.path}`;
}

function allowForGuess(analysis: AppliedOverlay, finding: Finding): Finding {
  const isUnsure = isGuess(analysis.target.base!) && failsCheck(finding);
  return isUnsure ? withGuessNamed(analysis, { ...finding, severity: 'info' }) : finding;
}

function withGuessNamed({ target }: AppliedOverlay, finding: Finding): Finding {
  const base = target.base!;
  if (!isGuess(base)) return finding;
  const name = basename(base.paths[0]);
  const which = finding.message.includes(name) ? 'the base' : `on ${name}, which`;
  return { ...finding, message: `${finding.message} (${which} is ${BASE_ORIGINS[base.origin]})` };
}

function missingBase({ target, entry, workspace: { files } }: AppliedOverlay): Finding[] {
  const path = target.base?.paths.find((each) => fileKind(each) === 'blob' || !files.tryRead(each));
  if (path === undefined) return [];
  const problem =
    files.kindOf(path) === 'file' && fileKind(path) === 'blob'
      ? `is a blob; name the source that dtlens compile ${basename(path)} -o base.dts writes`
      : path.startsWith('$')
        ? 'lies in a kernel, and none was found'
        : "doesn't exist or can't be read";
  return [makeFinding(UNUSABLE_BASE, entry.lineSpan(0), `the base ${path} ${problem}`)];
}

/** Checks stay silent where text is missing, so say once why. */
function brokenBase(analysis: AppliedOverlay): Finding[] {
  const { compilation, alone, entry, target } = analysis;
  const isInBase = ({ span, severity }: Finding): boolean =>
    severity === 'error' && !alone.preprocessed.sources.has(span.file);
  const cause = compilation.incomplete && !isGuess(target.base!) ? compilation.findings.find(isInBase) : undefined;
  if (!cause) return [];
  const message = `this overlay can't be fully checked on its base; in ${basename(cause.span.file.path)}: ${cause.message}`;
  const related = [{ span: cause.span, message: cause.message }];
  return [makeFinding(UNUSABLE_BASE, entry.lineSpan(0), message, { severity: 'info', related })];
}
