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

export const BOOT_RULES = {
  syntax: error('script-syntax', "U-Boot's shell can't parse a script, or a variable that holds commands."),
  openQuote: warning(
    'script-open-quote',
    'A double quote is never closed, so the rest of the script becomes one word.',
  ),
  arguments: warning(
    'script-arguments',
    'A command gets more words than its `maxargs`, or `setenv` gets `name=value`.',
  ),
  unknownCommand: warning(
    'unknown-command',
    "A command is misspelt, or the board doesn't build it. The second is a hint unless every boot reaches it.",
  ),
  undefinedVariable: warning(
    'run-undefined',
    '`run` names a variable that nothing sets. A hint unless it is misspelt or every boot reaches it.',
  ),
  misspeltVariable: hint('misspelt-variable', 'A variable that nothing sets is one letter away from a known one.'),
  missingNul: warning('env-missing-nul', 'An entry in a header lacks its `\\0`, so it swallows the next variable.'),
  strayNul: warning('env-stray-nul', 'A `\\0` too many cuts a value short, or ends the whole environment.'),
  spacedName: warning('env-spaced-name', 'A space stands before the `=` in a .env or a uEnv.txt.'),
  imageOverlap: warning(
    'image-overlap',
    "The kernel, the ramdisk or the devicetree doesn't fit below the next of them.",
  ),
  loadAddress: warning('load-address', 'An image is loaded outside RAM, over U-Boot, or into a `no-map` region.'),
  bootAddress: warning(
    'boot-address',
    'A boot command gets its images in the wrong order, or an address other than the one that an image was loaded to.',
  ),
  notErased: warning('flash-not-erased', '`nand write` or `sf write` reaches flash that the script has not erased.'),
  partition: warning('flash-partition', 'A write or an erase ends within another partition than it starts in.'),
  savedEnvironment: warning(
    'env-in-partition',
    'The saved environment overlaps a partition of the kernel or a file system.',
  ),
  console: hint(
    'console-mismatch',
    "`console=` has another number than the serial alias of the devicetree's `stdout-path`.",
  ),
} satisfies Record<string, Rule>;

export const DEVICETREE_RULES = {
  oldPhaseTag: warning('old-phase-tag', 'A `u-boot,dm-*` tag is used in a tree that reads `bootph-*`.'),
  unknownPhaseTag: warning('unknown-phase-tag', 'A `bootph-*` name is no boot phase that this tree knows.'),
  phaseTagMissing: warning(
    'phase-tag-missing',
    "SPL keeps a node but not its pin group, clock or regulator. A hint unless these are all of the console's pins.",
  ),
  fitUnitAddress: warning(
    'fit-unit-address',
    'A node of a FIT has an `@` in its name, which builds that check signatures refuse.',
  ),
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
