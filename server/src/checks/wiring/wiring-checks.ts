// Mistakes in a board that compile and validate, and show only when it boots.
import type { Check } from '../check';
import { CONSOLE_CHECKS } from './console';
import { DISABLED_BUS } from './disabled-bus';
import { IDLE_DELETION } from './idle-deletion';
import { PARTITION_CHECKS } from './partitions';
import { REGULATOR_RANGE_CHECKS } from './regulator-range';
import { SUPPLY_LOOP } from './supply-loop';
import { SWAPPED_FLAGS } from './swapped-flags';
import { TAKEN_ADDRESS } from './taken-address';

export const WIRING_CHECKS: Check[] = [
  TAKEN_ADDRESS,
  DISABLED_BUS,
  ...CONSOLE_CHECKS,
  ...PARTITION_CHECKS,
  SWAPPED_FLAGS,
  ...REGULATOR_RANGE_CHECKS,
  SUPPLY_LOOP,
  IDLE_DELETION,
];
