// All of dtc's checks that an option can turn on or off. docs/dtc.md specifies them.
import { ADDRESS_LENGTH_CHECKS } from './address-lengths';
import { ALIAS_PATHS } from './aliases';
import { BUS_CHECKS } from './buses';
import { CELL_COUNT_CHECKS } from './cell-counts';
import { CHOSEN_CHECKS } from './chosen';
import { type DtcCheck, dtcCheck } from './dtc-check';
import { GRAPH_CHECKS } from './graph';
import { INTERRUPT_MAP } from './interrupt-map';
import { INTERRUPT_CHECKS } from './interrupts';
import { NAME_CHECKS } from './names';
import { PROVIDER_CHECKS } from './providers';
import { UNIQUE_ADDRESS_CHECKS } from './unique-addresses';
import { UNIT_ADDRESS_CHECKS } from './unit-addresses';
import { VALUE_TYPE_CHECKS } from './value-types';

export const DTC_CHECKS: DtcCheck[] = [
  ...NAME_CHECKS,
  ...VALUE_TYPE_CHECKS,
  ...ADDRESS_LENGTH_CHECKS,
  ...UNIT_ADDRESS_CHECKS,
  ...BUS_CHECKS,
  ...CELL_COUNT_CHECKS,
  ...UNIQUE_ADDRESS_CHECKS,
  ...CHOSEN_CHECKS,
  ALIAS_PATHS,
  ...PROVIDER_CHECKS,
  ...INTERRUPT_CHECKS,
  INTERRUPT_MAP,
  ...GRAPH_CHECKS,
  dtcCheck('always_fail', {
    about: 'Fails every node. dtc has it for testing its options.',
    offByDefault: true,
    run: ({ nodes }, fail) => nodes.forEach((node) => fail(node, 'always_fail is turned on')),
  }),
];
