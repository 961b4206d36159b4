// Standard properties that are spelt or combined so that the kernel silently does something else.
import { nameExtent } from '../../devicetree/compilation';
import { replacing } from '../../devicetree/parse/reporter';
import { nearestName } from '../../text/nearest-name';
import { type Check, defineCheck, setHere } from '../check';

const STATUSES = ['okay', 'disabled', 'reserved', 'fail'];
const MEANT_AS = new Map([
  ...['ok', 'on', 'enable', 'enabled'].map((word) => [word, 'okay'] as const),
  ...['off', 'disable'].map((word) => [word, 'disabled'] as const),
]);
const BYTE_ORDERS = ['big-endian', 'little-endian', 'native-endian'];

export const STANDARD_VALUE_CHECKS: Check[] = [
  defineCheck('lint', 'status-value', {
    about: '`status` is none of `okay`, `disabled`, `reserved`, `fail` and `fail-…`.',
    example: 'serial { status = "«ok→okay»"; };',
    isLocal: true,
    run(checked, fail) {
      for (const status of checked.named('status')) {
        const [value, ...others] = status.strings ?? [];
        if (value === undefined || others.length > 0 || status.node.name.startsWith('__')) continue;
        if (STATUSES.includes(value) || value.startsWith('fail-')) continue;
        const meant = MEANT_AS.get(value.toLowerCase()) ?? nearestName(value, STATUSES, 2);
        const at = status.parts[0];
        const advice = meant ? `write "${meant}"` : `use one of ${STATUSES.join(', ')}`;
        fail(status, `"${value}" is not a status; ${advice}`, {
          at,
          repair: meant ? replacing(`Change to "${meant}"`, at, `"${meant}"`) : undefined,
        });
      }
    },
  }),
  defineCheck('lint', 'endianness', {
    about: 'A node has more than one of `big-endian`, `little-endian` and `native-endian`.',
    example: 'serial { big-endian;« little-endian;→» };',
    run(checked, fail) {
      for (const node of new Set(BYTE_ORDERS.flatMap((name) => checked.named(name)).map((property) => property.node))) {
        const [first, ...others] = BYTE_ORDERS.flatMap((name) => node.get(name) ?? []).sort(
          (a, b) => nameExtent(a).start - nameExtent(b).start,
        );
        for (const other of others) {
          const advice = 'keep one, with /delete-property/ if the other is inherited';
          fail(other, `${other.name} contradicts ${first.name}; ${advice}`, {
            related: setHere(first, nameExtent(first)),
          });
        }
      }
    },
  }),
];
