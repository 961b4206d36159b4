import { type Rule, ruleMaker } from '../findings/rule';

const error = ruleMaker('uboot', 'error');
const warning = ruleMaker('uboot', 'warning');
const info = ruleMaker('uboot', 'info');
const hint = ruleMaker('uboot', 'hint');

export const COMMAND_RULES = {
  argumentCount: error('command-arguments', 'A command macro has the wrong number of arguments.'),
  name: error('command-name', "A command's name is quoted, or can't be part of a C symbol."),
  semicolon: error('command-semicolon', "The `;` after the macro is missing, in a tree whose macro doesn't supply it."),
  missingMacro: error('command-macro', 'The macro belongs to a later U-Boot than this tree.'),
  handlerUndeclared: error('handler-undeclared', 'The handler is not declared before the command.'),
  handlerSignature: warning(
    'handler-signature',
    "The handler's type is not the one in this tree's command.h. An error where the tree can't compile it.",
  ),
  maxargs: warning('maxargs', '`maxargs` is too small for what the handler does with `argc` and `argv`.'),
  rep: warning('repeatable', '`rep` is neither 0 nor 1.'),
  duplicate: error('duplicate-command', 'One build has two commands of the same name.'),
  taken: info('command-name-taken', 'Two commands have the same name, so no build can enable both.'),
  usageNewline: warning(
    'usage-newline',
    'The usage text ends in a newline, or lacks one in a tree that prints it as it is.',
  ),
  usageName: warning(
    'usage-name',
    "The usage text starts with the command's name and a dash, which U-Boot prints too.",
  ),
  helpName: warning('help-name', "The help text starts with the command's name, which U-Boot prints too."),
  helpNewline: hint('help-newline', 'The help text ends in a newline, so a blank line follows it.'),
} satisfies Record<string, Rule>;

export const ATAG_RULES = {
  outsideRam: warning(
    'atags-outside-ram',
    "The tag list is built outside the board's RAM. A hint if it has no `ATAG_MEM`.",
  ),
  unaligned: warning('atags-unaligned', 'The tag list is not aligned to 4 bytes, so Linux ignores it.'),
  overlap: warning(
    'atags-overlap',
    "The tag list overlaps U-Boot, an image's load address or the kernel's first page tables.",
  ),
} satisfies Record<string, Rule>;

export const DEVICETREE_RULES = {
  oldPhaseTag: warning('old-phase-tag', 'A `u-boot,dm-*` tag is used in a tree that reads `bootph-*`.'),
  unknownPhaseTag: warning('unknown-phase-tag', 'A `bootph-*` name is no boot phase that this tree knows.'),
  fitReference: error(
    'fit-reference',
    "A FIT configuration names an image that doesn't exist, or `default` names no configuration.",
  ),
  fitValue: error(
    'fit-value',
    "A FIT image's `type`, `arch`, `os` or `compression` has a value that U-Boot doesn't know.",
  ),
  fitOverlap: warning('fit-overlap', 'Two images of one FIT configuration are loaded over each other.'),
} satisfies Record<string, Rule>;
