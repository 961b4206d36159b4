// Applies the user's severity settings and `dtlens-ignore` comments to findings.
import { perObject } from '../base/remembered';
import { fileKind } from '../files/file-kinds';
import type { SourceFile } from '../text/source-file';
import type { Edit, Finding, Severity } from './finding';

interface IgnoreComment {
  codes: string[];
  /** Undefined if the comment applies to the whole file. */
  line: number | undefined;
}

const IGNORE_COMMENT = /(?:\/\/|\/\*|#)[ \t]*dtlens-ignore(-file)?:?[ \t]+([\w$/-]+(?:[ \t]*,[ \t]*[\w$/-]+)*)/g;

export function applyPolicy(
  findings: readonly Finding[],
  severities: Readonly<Record<string, Severity | 'off'>>,
): Finding[] {
  return findings.flatMap((finding) => {
    const severity = severitySetFor(finding, severities) ?? finding.severity;
    if (severity === 'off' || isSilenced(finding)) return [];
    return severity === finding.severity ? finding : { ...finding, severity };
  });
}

/** What the user's setting makes of the finding, if it names it. */
export function severitySetFor(
  finding: Finding,
  severities: Readonly<Record<string, Severity | 'off'>>,
): Severity | 'off' | undefined {
  const key = namesOf(finding).find((name) => Object.hasOwn(severities, name));
  return key === undefined ? undefined : severities[key];
}

/** Puts a comment above the finding's line that silences it there. */
export function silencingEdit({ span, code }: Finding): Edit {
  const { file, start } = span.file.lineSpanAt(span.start);
  const comment = isYamlAt(file, start) ? `# dtlens-ignore ${code}` : `/* dtlens-ignore ${code} */`;
  return { span: { file, start, end: start }, newText: `${file.indentAt(start)}${comment}${file.lineEnding}` };
}

/** The lines of a binding's examples are DTS, where `#` starts no comment. */
function isYamlAt(file: SourceFile, lineStart: number): boolean {
  if (fileKind(file.path) !== 'yaml') return false;
  const section = file.text
    .slice(0, lineStart)
    .match(/^[\w$]+(?=:)/gm)
    ?.at(-1);
  return section !== 'examples' || /^(\S| *- )/.test(file.text.slice(lineStart, file.lineSpanAt(lineStart).end));
}

/** The names by which settings and comments can refer to a finding, the most specific first. */
function namesOf({ source, code }: Finding): string[] {
  return [`${source}/${code}`, code, source];
}

function isSilenced(finding: Finding): boolean {
  const { file, start } = finding.span;
  const names = namesOf(finding);
  return ignoreCommentsIn(file).some(
    ({ codes, line }) =>
      codes.some((code) => names.includes(code)) && (line === undefined || line === file.positionAt(start).line),
  );
}

const ignoreCommentsIn = perObject((file: SourceFile): IgnoreComment[] =>
  (file.text.includes('dtlens-ignore') ? [...file.text.matchAll(IGNORE_COMMENT)] : []).map((match) => {
    const { line, character } = file.positionAt(match.index);
    const isAlone = file.indentAt(match.index).length === character;
    return { codes: match[2].split(/[ \t,]+/), line: match[1] ? undefined : isAlone ? line + 1 : line };
  }),
);
