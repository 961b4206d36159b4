// Mistakes in the usage and help texts, which show only when `help` prints them.
import { type Finding, replaceFix } from '../../findings/finding';
import { makeFinding, type Rule } from '../../findings/rule';
import type { Token } from '../../preprocess/tokens';
import type { Span } from '../../text/source-file';
import { branchesAt } from '../c/branches';
import { isStringLiteral } from '../c/strings';
import { COMMAND_RULES } from '../rules';
import { type Call, nameOf } from './calls';
import type { Conventions } from './conventions';
import { textSource } from './help-text';

const { helpName, helpNewline, usageName, usageNewline } = COMMAND_RULES;
const FINAL_NEWLINES = /(?<=(?:^|[^\\])(?:\\\\)*)(?:\\n){1,9}(?="$)/;

export function checkTexts(call: Call, conventions: Conventions): Finding[] {
  const name = nameOf(call);
  if (call.macro.kind !== 'command' || !/^\w+$/.test(name)) return [];
  const usage = textSource(call, 'usage', conventions).tokens;
  const help = textSource(call, 'help', conventions).tokens;
  const findings: Finding[] = [];
  const forbid = (rule: Rule, span: Span | undefined, message: string): void => {
    const title = rule === helpName || rule === usageName ? 'Remove the name' : 'Remove the newline';
    if (span) findings.push(makeFinding(rule, span, message, { fixes: [replaceFix(title, span, '')] }));
  };
  const nameInHelp = matchIn(help[0], new RegExp(`(?<=^")${name}(?: +|(?=\\\\[nt]))`));
  forbid(helpName, nameInHelp, `the help text starts with the name, so U-Boot prints "${name} ${name}"`);
  if (conventions.usageIsRaw) return [...findings, ...checkRawUsage(usage.at(-1))];

  const nameInUsage = matchIn(usage[0], new RegExp(`(?<=^")${name}(?:[ \\t]|\\\\t)+- *`));
  forbid(usageName, nameInUsage, `the usage text starts with the name, so U-Boot prints "${name} - ${name} - …"`);
  const usageEnd = matchIn(usage.at(-1), FINAL_NEWLINES);
  forbid(usageNewline, usageEnd, 'the usage text ends in a newline, which leaves a blank line in the list of commands');
  const last = help.at(-1);
  const depthAt = (offset: number): number => branchesAt(call.span.file, offset).length;
  // If the last literal is inside an #if, the text may end elsewhere on some boards.
  if (conventions.helpHasHeading && last && depthAt(last.start) <= depthAt(call.position))
    forbid(helpNewline, matchIn(last, FINAL_NEWLINES), 'the help text ends in a newline, and U-Boot adds one more');
  return findings;
}

/** Where the pattern matches in a string literal. */
function matchIn(token: Token | undefined, pattern: RegExp): Span | undefined {
  const match = token && isStringLiteral(token) && pattern.exec(token.text);
  return match ? token.file.span(token.start + match.index, token.start + match.index + match[0].length) : undefined;
}

function checkRawUsage(token: Token | undefined): Finding[] {
  if (!token || !isStringLiteral(token) || token.text === '""' || FINAL_NEWLINES.test(token.text)) return [];
  const span = token.file.span(token.start + token.text.length - 1, token.start + token.text.length);
  const message = 'this tree prints the usage text as it is, so it must end in a newline';
  return [makeFinding(usageNewline, span, message, { fixes: [replaceFix('Add a newline', span, '\\n"')] })];
}
