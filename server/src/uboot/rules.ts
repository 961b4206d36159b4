import type { Severity } from '../findings/finding';
import type { Rule } from '../findings/rule';

function rule(code: string, severity: Severity, about: string): Rule {
  return { source: 'uboot', code, severity, about };
}

export const COMMAND_RULES = {
  argumentCount: rule('command-arguments', 'error', 'A command macro has the wrong number of arguments.'),
  name: rule('command-name', 'error', "A command's name is quoted, or can't be part of a C symbol."),
  semicolon: rule('command-semicolon', 'error', "No `;` follows the macro, and this tree's macro brings none."),
  missingMacro: rule('command-macro', 'error', 'The macro belongs to a later U-Boot than this tree.'),
  handlerUndeclared: rule('handler-undeclared', 'error', 'The handler is not declared before the command.'),
  handlerSignature: rule(
    'handler-signature',
    'warning',
    "The handler's type is not the one in this tree's command.h. An error where the tree can't compile it.",
  ),
  maxargs: rule('maxargs', 'warning', '`maxargs` is too small for what the handler does with `argc` and `argv`.'),
  rep: rule('repeatable', 'warning', '`rep` is neither 0 nor 1.'),
  duplicate: rule('duplicate-command', 'error', 'One build has two commands of the same name.'),
  taken: rule('command-name-taken', 'info', "A command has the name of another, so their options can't both be on."),
  usageNewline: rule(
    'usage-newline',
    'warning',
    'The usage text ends in a newline, or lacks one in a tree that prints it as it is.',
  ),
  usageName: rule(
    'usage-name',
    'warning',
    "The usage text starts with the command's name and a dash, which U-Boot prints too.",
  ),
  helpName: rule('help-name', 'warning', "The help text starts with the command's name, which U-Boot prints too."),
  helpNewline: rule('help-newline', 'hint', 'The help text ends in a newline, so a blank line follows it.'),
} satisfies Record<string, Rule>;

export const ATAG_RULES = {
  outsideRam: rule('atags-outside-ram', 'warning', "The tag list is built outside the board's RAM."),
  unaligned: rule('atags-unaligned', 'warning', 'The tag list is not aligned to 4 bytes, so Linux ignores it.'),
  overlap: rule(
    'atags-overlap',
    'warning',
    "The tag list overlaps U-Boot, an image's load address or the kernel's first page tables.",
  ),
} satisfies Record<string, Rule>;

export const DTS_RULES = {
  oldPhaseTag: rule('old-phase-tag', 'warning', 'A `u-boot,dm-*` tag stands in a tree that reads `bootph-*`.'),
  unknownPhaseTag: rule('unknown-phase-tag', 'warning', 'A `bootph-*` name is no boot phase that this tree knows.'),
  fitReference: rule(
    'fit-reference',
    'error',
    'A FIT configuration names an image, or `default` a configuration, that is not there.',
  ),
  fitValue: rule(
    'fit-value',
    'error',
    "A FIT image's `type`, `arch`, `os` or `compression` is none that U-Boot knows.",
  ),
  fitOverlap: rule('fit-overlap', 'warning', 'Two images of one FIT configuration are loaded over each other.'),
} satisfies Record<string, Rule>;

export const UBOOT_RULES: Rule[] = [COMMAND_RULES, ATAG_RULES, DTS_RULES].flatMap((rules) => Object.values(rules));
