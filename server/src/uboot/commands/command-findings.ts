import type { Finding } from '../../findings/finding';
import type { SourceFile } from '../../text/source-file';
import { isDead, isLive } from '../c/branches';
import { waysToBuild } from '../config/build-gates';
import { COMMAND_RULES } from '../rules';
import type { UbootSource } from '../uboot-source';
import { checkCall, checkMissingMacros } from './call-checks';
import { type Call, callsIn, handlerOf, hasRightCount } from './calls';
import { checkDuplicates } from './duplicates';
import type { CFunction } from './functions';
import { checkDeclared } from './handler-declared';
import { checkSignature } from './handler-signature';
import { checkMaxargs } from './maxargs';
import { checkTexts } from './text-checks';

/** A file that no Makefile lists may be included by another C file, which may supply the `;` or the declaration. */
const INCLUDER_MAY_FIX = [COMMAND_RULES.semicolon.code, COMMAND_RULES.handlerUndeclared.code];

/** Checks the commands of a file. Checks that need other files are skipped until the command index is complete. */
export async function commandFindings(
  file: SourceFile,
  functions: CFunction[],
  source: UbootSource,
): Promise<Finding[]> {
  const { conventions } = source;
  const findings: Finding[] = [];
  for (const call of callsIn(file, conventions)) {
    if (call.isInDefine || isDead(file, call.position)) continue;
    findings.push(...checkCall(call, conventions));
    // With the wrong number of arguments, their roles are unknown.
    if (!hasRightCount(call)) continue;
    findings.push(...checkHandler(call, functions, source), ...checkTexts(call, conventions));
    findings.push(...(await checkDuplicates(call, source)));
  }
  // Commands may share a handler or a text, so drop repeated findings.
  const distinct = new Map(findings.map((finding) => [`${finding.code} ${finding.span.start}`, finding]));
  const isInBuild = waysToBuild(source.files, source.root, file.path) !== undefined;
  return [...checkMissingMacros(file, conventions), ...distinct.values()].map((finding) =>
    isInBuild || !INCLUDER_MAY_FIX.includes(finding.code) ? finding : { ...finding, severity: 'warning' },
  );
}

function checkHandler(call: Call, functions: CFunction[], source: UbootSource): Finding[] {
  const definitions = functions.filter(({ name, nameSpan }) => name === handlerOf(call)?.text && isLive(nameSpan));
  return [
    ...checkDeclared(call, functions, source),
    ...definitions.flatMap((definition) => checkSignature(call, definition, source.conventions)),
    ...checkMaxargs(call, definitions, source),
  ];
}
