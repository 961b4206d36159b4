// Every finding code, for docs/checks.md and for the descriptions in SARIF.
import { RULES_OF_BINDINGS } from '../bindings/rules';
import { DTC_CHECKS } from '../checks/dtc/dtc-checks';
import { OWN_CHECKS } from '../checks/tree-checks';
import { COMPATIBLE_SLIP } from '../checks/wiring/compatible-slip';
import { SYNTAX_RULES } from '../devicetree/parse/syntax-rules';
import { TREE_RULES } from '../devicetree/tree/tree-rules';
import { DRIVER_OFF } from './dts/driver-options';
import { EDITOR_RULES } from './dts/editor-findings';
import { MISSING_DEVICE } from './zephyr/missing-devices';
import type { Rule } from '../findings/rule';
import { PREPROCESS_RULES } from '../preprocess/rules';
import { MISSING_DEPENDENCY } from '../project/include-advice';
import { MISSING_KERNEL } from '../project/kernel/missing-kernel';
import { MISSING_DEFINE } from '../project/missing-define';
import { UNUSABLE_BASE } from '../project/overlays/base-findings';
import { ATAG_RULES, BOOT_RULES, COMMAND_RULES, DEVICETREE_RULES } from '../uboot/rules';
import { TARGET_RULES } from '../project/trees/zephyr/rules';

export type RuleWithExample = Rule & { example?: string };

export const ALL_RULES: RuleWithExample[] = [
  ...Object.values({ ...SYNTAX_RULES, ...PREPROCESS_RULES, ...EDITOR_RULES, ...TREE_RULES }),
  MISSING_DEPENDENCY,
  MISSING_KERNEL,
  MISSING_DEFINE,
  UNUSABLE_BASE,
  MISSING_DEVICE,
  ...DTC_CHECKS,
  ...OWN_CHECKS,
  COMPATIBLE_SLIP,
  DRIVER_OFF,
  ...RULES_OF_BINDINGS,
  ...[COMMAND_RULES, ATAG_RULES, BOOT_RULES, DEVICETREE_RULES].flatMap((rules) => Object.values(rules)),
  ...Object.values(TARGET_RULES),
];
