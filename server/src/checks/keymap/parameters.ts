// A behaviour with too few parameters, or with a keycode after it that has lost its `&kp`.
import { inserting } from '../../devicetree/parse/reporter';
import { counted } from '../../text/counted';
import { defineCheck } from '../check';
import { keyLists, keysOf, parameterCount } from './keymap';

/** A keycode has its HID usage page above the low 16 bits. */
const SMALLEST_KEYCODE = 0x10000;

export const BEHAVIOUR_PARAMETERS = defineCheck('lint', 'keymap-parameters', {
  isPortable: true,
  severity: 'error',
  isLocal: true,
  about: 'ZMK: a behaviour has more or fewer parameters than it takes, as when a `&kp` is lost.',
  example: `kp: key-press { #binding-cells = <1>; };
keymap {
\tcompatible = "zmk,keymap";
\tbase { bindings = <&kp 0x70004 «→&kp »0x70005>; };
};`,
  run(checked, fail) {
    for (const list of keyLists(checked)) {
      for (const key of keysOf(list)) {
        const { behaviour, parameters } = key;
        const count = parameterCount(list, key);
        if (count === undefined || count === parameters.length) continue;
        const takes =
          behaviour &&
          `&${behaviour.reference!.target} takes ${count === 0 ? 'no parameter' : counted(count, 'parameter')}`;
        const surplus = parameters.at(count);
        if (!surplus) {
          const at = { start: behaviour!.start, end: (parameters.at(-1) ?? behaviour!).end };
          fail(list, `${takes}, but has ${parameters.length || 'none'}`, { at });
        } else if (surplus.value >= SMALLEST_KEYCODE && list.name === 'bindings') {
          const repair = inserting('Insert &kp', surplus.start, '&kp ');
          fail(list, `${takes ? `${takes}, so ` : ''}this keycode needs a behaviour before it, such as &kp`, {
            at: surplus,
            repair,
          });
        } else {
          fail(list, takes ? `${takes}, but has ${parameters.length}` : 'a &behaviour must come first', {
            at: surplus,
          });
        }
      }
    }
  },
});
