// Runs the checks of a merged tree, and drops the findings that a syntax mistake may have caused.
import type { Compilation } from '../devicetree/compilation';
import { findingAt } from '../devicetree/parse/reporter';
import { type DtNode, DtProperty } from '../devicetree/tree/tree';
import type { Finding, Severity } from '../findings/finding';
import { type BoardTraits, CheckedTree, type Check, extentOf, type Fail } from './check';
import { DTC_1_7_0, type DtcEdition } from './dtc/dtc-edition';
import { runDtcChecks } from './dtc/schedule';
import { LINK_CHECKS } from './graph/links';
import { VIDEO_LINK_CHECKS } from './graph/video-links';
import { LAYER_LENGTH, UNKNOWN_LAYER } from './keymap/layers';
import { KEYMAP_NAME } from './keymap/names';
import { BEHAVIOUR_PARAMETERS } from './keymap/parameters';
import { DISABLED_PROVIDER_CHECKS } from './lint/disabled-providers';
import { MISSPELT_PROPERTY } from './lint/misspelt-property';
import { NAMES_LENGTH_CHECKS } from './lint/names-length';
import { OVERLAY_DELETION } from './lint/overlay-deletions';
import { PARAMETER_CHECKS } from './lint/overlay-parameters';
import { OVERLAY_ROOT_NODE } from './lint/overlay-root-node';
import { RESERVED_OVERLAP } from './lint/reserved-overlap';
import { STANDARD_VALUE_CHECKS } from './lint/standard-values';
import { PIN_CHECKS } from './wiring/pins/pin-checks';
import { WIRING_CHECKS } from './wiring/wiring-checks';

export interface CheckOptions extends BoardTraits {
  /** dtc's `-W` and `-E` options. */
  dtcFlags: readonly string[];
  dtcEdition?: DtcEdition;
  /** False where Linux's conventions don't hold, as in Zephyr or a FIT image. Only dtc's and the portable checks run there. */
  describesHardware: boolean;
}

export const OWN_CHECKS: Check[] = [
  ...LINK_CHECKS,
  ...VIDEO_LINK_CHECKS,
  ...STANDARD_VALUE_CHECKS,
  MISSPELT_PROPERTY,
  ...NAMES_LENGTH_CHECKS,
  ...DISABLED_PROVIDER_CHECKS,
  ...PIN_CHECKS,
  RESERVED_OVERLAP,
  OVERLAY_ROOT_NODE,
  OVERLAY_DELETION,
  ...PARAMETER_CHECKS,
  ...WIRING_CHECKS,
  BEHAVIOUR_PARAMETERS,
  LAYER_LENGTH,
  UNKNOWN_LAYER,
  KEYMAP_NAME,
];

export function checkTree(compilation: Compilation, options: CheckOptions): Finding[] {
  const checked = new CheckedTree(compilation, options.dtcEdition ?? DTC_1_7_0, options);
  const findings: Finding[] = [];
  const reported = new Set<string>();
  const failFor =
    (check: Check, severity: Severity): Fail =>
    (subject, message, { at, involves = [], ...report } = {}) => {
      const property = subject instanceof DtProperty ? subject : undefined;
      const node = subject instanceof DtProperty ? subject.node : subject;
      const isSure = check.isLocal
        ? !property?.uncertain
        : !compilation.incomplete && ![node, ...involves].some(hasSyntaxMistake);
      const extent = at ?? extentOf(subject);
      const key = `${check.code} ${node.path} ${extent.start}`;
      if (!isSure || reported.has(key)) return;
      reported.add(key);
      findings.push(
        findingAt(compilation.preprocessed.expanded, check, extent, message, {
          severity,
          node: node.path,
          property: property?.name,
          ...report,
        }),
      );
    };
  runDtcChecks(checked, options.dtcFlags, failFor);
  for (const check of OWN_CHECKS)
    if (options.describesHardware || check.isPortable) check.run(checked, failFor(check, check.severity));
  return findings;
}

/** A node inherits cell counts and its interrupt parent, so a mistake in an ancestor counts too. */
function hasSyntaxMistake(node: DtNode | undefined): boolean {
  if (!node) return false;
  return (
    node.incomplete ||
    [...node.properties.values()].some((property) => property.uncertain) ||
    hasSyntaxMistake(node.parent)
  );
}
