// Turns the findings of a whole target into those that its user needs to see for one file.
import { basename } from 'node:path';
import { serialBusKind } from '../../../checks/wiring/serial-bus';
import { type DeviceTree, nodeAtPath } from '../../../devicetree/tree/tree';
import type { Compilation } from '../../../devicetree/compilation';
import { fileKind } from '../../../files/file-kinds';
import { isInside } from '../../../files/folders';
import { failsCheck, type Finding } from '../../../findings/finding';
import { PREPROCESS_RULES } from '../../../preprocess/rules';
import { includedBy } from '../../../preprocess/preprocessor';
import type { SourceFile } from '../../../text/source-file';
import { MISSING_DEPENDENCY } from '../../include-advice';

/** These checks of dtc's and ours say nothing that edtlib's doesn't, where it objects to the same property. */
const SECOND_OPINIONS = ['dtc', 'lint'];
const NEED_BOTH_DRIVERS = ['disabled-provider', 'disabled-bus', 'pin-conflict', 'shared-gpio', 'muxed-gpio'];

export function reviewFindings(
  findings: Finding[],
  { entry, preprocessed, tree }: Compilation,
  systemFolders: readonly string[],
): Finding[] {
  const own = includedBy(preprocessed, entry);
  const subjectOf = ({ node, property }: Finding): string => `${node} ${property ?? 'reg'}`;
  const subjectsOf = (isWanted: (finding: Finding) => boolean): Set<string> =>
    new Set(findings.filter(isWanted).map(subjectOf));
  const judged = subjectsOf(
    (finding) => finding.source === 'schema' && failsCheck(finding) && finding.code !== 'deprecated',
  );
  // A keymap's own check knows better what is wrong with a list of behaviours.
  const explained = subjectsOf(({ source, severity }) => source === 'lint' && severity === 'error');
  const placesOf = ({ node, span }: Finding): string[] => [
    node ?? '',
    `${span.file.path}:${span.file.positionAt(span.start).line}`,
  ];
  const refused = new Set(
    findings.filter(({ source, severity }) => source === 'schema' && severity === 'error').flatMap(placesOf),
  );
  const isRedundant = (finding: Finding): boolean =>
    finding.source === 'schema'
      ? explained.has(subjectOf(finding))
      : SECOND_OPINIONS.includes(finding.source) &&
        finding.severity !== 'error' &&
        (judged.has(subjectOf(finding)) ||
          (finding.source === 'dtc' && placesOf(finding).some((place) => refused.has(place))));
  // cpp is given each include folder with -isystem, and says nothing of a macro that is redefined in one.
  const isInSystemHeader = ({ code, span }: Finding): boolean =>
    code === PREPROCESS_RULES.macroRedefined.code &&
    span.file !== entry &&
    systemFolders.some((folder) => isInside(folder, span.file.path));
  return findings
    .filter((finding) => !isRedundant(finding) && !isInSystemHeader(finding) && !isLinuxRule(finding, tree))
    .map((finding) => (finding.code === MISSING_DEPENDENCY.code ? inEntry(finding, entry) : withSeverity(finding)))
    .flatMap((finding) => broughtHome(finding, own));
}

function isLinuxRule({ code, severity, node }: Finding, tree: DeviceTree): boolean {
  // A child of a disabled node gets its driver all the same, as an STM32 timer's counter does. Only a bus must be enabled.
  if (code === 'disabled-bus') {
    const parent = nodeAtPath(tree.root, node ?? '/')?.parent;
    return !parent || !serialBusKind(parent);
  }
  // Zephyr has names of its own that resemble Linux's, and its bindings look for slips themselves.
  return code === 'compatible-slip' || (code === 'misspelt-property' && severity === 'hint');
}

/** A board enables more than works together, since a driver is built only if the application asks for it. */
function withSeverity(finding: Finding): Finding {
  const isOptional = NEED_BOTH_DRIVERS.includes(finding.code) && fileKind(finding.span.file.path) !== 'zephyr-overlay';
  // Two nodes on one chip select are two speeds or modes of one device.
  const isDeliberate = finding.code === 'taken-address' && finding.message.startsWith('chip select');
  // Most drivers don't read the reserved ranges, which only say what the board has the lines for.
  const isAdvice = finding.code === 'unavailable-gpio' && finding.message.endsWith('gpio-reserved-ranges');
  return isOptional || isDeliberate || isAdvice ? { ...finding, severity: 'hint' } : finding;
}

/** The one note of what is missing belongs in the file that the user looks at. */
function inEntry(finding: Finding, entry: SourceFile): Finding {
  return finding.span.file === entry ? finding : { ...finding, span: entry.lineSpan(0) };
}

/**
 * A finding in the board that follows from a line of the overlay moves to that line. The board's other findings are
 * its own, unless they stop this build too.
 */
function broughtHome(finding: Finding, own: Set<SourceFile>): Finding[] {
  const { span, message, related = [] } = finding;
  if (own.has(span.file) || finding.source === 'binding') return [finding];
  const cause = related.find((each) => own.has(each.span.file));
  if (!cause) return finding.severity === 'error' ? [finding] : [];
  const place = `${basename(span.file.path)}:${span.file.positionAt(span.start).line + 1}`;
  return [
    {
      ...finding,
      span: cause.span,
      message: `${place}: ${message}`,
      related: [{ span, message }, ...related.filter((each) => each !== cause)],
    },
  ];
}
