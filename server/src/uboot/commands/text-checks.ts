// Mistakes in the usage and help texts, which show only when `help` prints them.
import { type Finding, replaceFix } from '../../findings/finding';
import { makeFinding, type Rule } from '../../findings/rule';
import type { Token } from '../../preprocess/tokens';
import { branchesAt } from '../c/branches';
import { isStringLiteral } from '../c/strings';
import { COMMAND_RULES } from '../rules';
import { type Call, nameOf } from './calls';
import type { Conventions } from './conventions';
import { textSource } from './help-text';

const FINAL_NEWLINES = /(?<=(?:^|[^\\])(?:\\\\)*)(?:\\n){1,9}(?="$)/;

export function checkTexts(call: Call, conventions: Conventions): Finding[] {
  const name = nameOf(call);
  if (call.macro.kind !== 'command' || !/^\w+$/.test(name)) return [];
  const usage = textSource(call, 'usage', conventions).tokens;
  const help = textSource(call, 'help', conventions).tokens;
  const findings = unwantedText(
    COMMAND_RULES.helpName,
    help[0],
    new RegExp(`(?<=^")${name}(?: +|(?=\\\\[nt]))`),
    `the help text starts with the name, so U-Boot prints "${name} ${name}"`,
    'Remove the name',
  );
  if (conventions.usageIsRaw) return [...findings, ...checkRawUsage(usage.at(-1))];
  const lastHelp = help.at(-1);
  // If the last literal is inside an #if, the text may end elsewhere on some boards.
  const endsHelp =
    lastHelp && branchesAt(call.span.file, lastHelp.start).length <= branchesAt(call.span.file, call.position).length;
  return [
    ...findings,
    ...unwantedText(
      COMMAND_RULES.usageName,
      usage[0],
      new RegExp(`(?<=^")${name}(?:[ \\t]|\\\\t)+- *`),
      `the usage text starts with the name, so U-Boot prints "${name} - ${name} - …"`,
      'Remove the name',
    ),
    ...unwantedText(
      COMMAND_RULES.usageNewline,
      usage.at(-1),
      FINAL_NEWLINES,
      'the usage text ends in a newline, which leaves a blank line in the list of commands',
      'Remove the newline',
    ),
    ...unwantedText(
      COMMAND_RULES.helpNewline,
      endsHelp && conventions.helpHasHeading ? lastHelp : undefined,
      FINAL_NEWLINES,
      'the help text ends in a newline, and U-Boot adds one more',
      'Remove the newline',
    ),
  ];
}

function unwantedText(
  rule: Rule,
  token: Token | undefined,
  pattern: RegExp,
  message: string,
  title: string,
): Finding[] {
  const match = token && isStringLiteral(token) ? pattern.exec(token.text) : null;
  if (!token || !match) return [];
  const span = token.file.span(token.start + match.index, token.start + match.index + match[0].length);
  return [makeFinding(rule, span, message, { fixes: [replaceFix(title, span, '')] })];
}

function checkRawUsage(token: Token | undefined): Finding[] {
  if (!token || !isStringLiteral(token) || token.text === '""' || FINAL_NEWLINES.test(token.text)) return [];
  const span = token.file.span(token.start + token.text.length - 1, token.start + token.text.length);
  const message = 'this tree prints the usage text as it is, so it must end in a newline';
  return [
    makeFinding(COMMAND_RULES.usageNewline, span, message, { fixes: [replaceFix('Add a newline', span, '\\n"')] }),
  ];
}
