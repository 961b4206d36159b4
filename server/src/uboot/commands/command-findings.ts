import type { Finding } from '../../findings/finding';
import type { SourceFile } from '../../text/source-file';
import { isDead } from '../c/branches';
import { waysToBuild } from '../config/build-gates';
import { COMMAND_RULES } from '../rules';
import type { UbootSource } from '../uboot-source';
import { checkCall, checkMissingMacros } from './call-checks';
import { callsIn, hasRightCount } from './calls';
import { checkDuplicates } from './duplicates';
import type { CFunction } from './functions';
import { checkHandler } from './handler-checks';
import { checkTexts } from './text-checks';

/** A file that no Makefile lists may be included by another, which could supply what these miss. */
const NEEDS_CONTEXT = [COMMAND_RULES.semicolon.code, COMMAND_RULES.handlerUndeclared.code];

/** All that is wrong with the commands of a file. The command index must be up to date. */
export function commandFindings(file: SourceFile, functions: CFunction[], source: UbootSource): Finding[] {
  const { conventions } = source;
  const findings = callsIn(file, conventions)
    .filter(({ isInDefine, position }) => !isInDefine && !isDead(file, position))
    .flatMap((call) => [
      ...checkCall(call, conventions),
      // With an argument missing, the others aren't what they seem.
      ...(hasRightCount(call)
        ? [...checkHandler(call, functions, source), ...checkTexts(call, conventions), ...checkDuplicates(call, source)]
        : []),
    ]);
  // Commands may share a handler or a text.
  const distinct = new Map(findings.map((finding) => [`${finding.code} ${finding.span.start}`, finding]));
  const isInBuild = waysToBuild(source.files, source.root, file.path) !== undefined;
  return [...checkMissingMacros(file, conventions), ...distinct.values()].map((finding) =>
    isInBuild || !NEEDS_CONTEXT.includes(finding.code) ? finding : { ...finding, severity: 'warning' },
  );
}
