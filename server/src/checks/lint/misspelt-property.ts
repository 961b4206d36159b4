import { nameExtent } from '../../devicetree/compilation';
import { replacing } from '../../devicetree/parse/reporter';
import { nearestName } from '../../text/nearest-name';
import { remembered } from '../../base/remembered';
import { OVERLAY_BODY } from '../../devicetree/tree/tree';
import { defineCheck } from '../check';

/** Only names so long and common that a similar name is almost surely a typo. */
const STANDARD_NAMES = new Set(
  `compatible status ranges dma-ranges device_type phandle bootargs stdout-path reg-names
  #address-cells #size-cells #interrupt-cells #gpio-cells #clock-cells #reset-cells #power-domain-cells #sound-dai-cells
  interrupts interrupts-extended interrupt-parent interrupt-names interrupt-controller interrupt-map interrupt-map-mask
  clocks clock-names clock-frequency clock-output-names assigned-clocks assigned-clock-parents assigned-clock-rates
  resets reset-names dma-names dma-coherent power-domains power-domain-names pinctrl-names gpio-controller gpio-ranges
  gpio-line-names wakeup-source memory-region spi-max-frequency remote-endpoint data-lanes clock-lanes lane-polarities
  link-frequencies bus-width bus-type big-endian little-endian native-endian regulator-name regulator-always-on
  regulator-boot-on regulator-min-microvolt regulator-max-microvolt enable-active-high non-removable`.split(/\s+/),
);

/** In these nodes the author chooses the names. */
const FREE_NAMES = /^(aliases|chosen|__\w+__)$/;

/** Cached, since each keystroke asks about the same few hundred names. */
const meantName = remembered(20_000, (name): string | undefined => {
  if (STANDARD_NAMES.has(name) || name.includes(',')) return undefined;
  const hyphenated = name.replaceAll('_', '-');
  const meant = STANDARD_NAMES.has(hyphenated) ? hyphenated : nearestName(hyphenated, STANDARD_NAMES, 1);
  return meant !== undefined && isTypo(name, meant) ? meant : undefined;
});

/**
 * These differences are likely deliberate, and no typo: a digit, a word's first letter, a short word's vowel (`states`,
 * `data-lines`), or any change to an abbreviation (`spfi-…`).
 */
function isTypo(name: string, meant: string): boolean {
  if (name.replace(/[-_]/g, '') === meant.replace(/[-_]/g, '')) return true;
  const [words, meantWords] = [name, meant].map((text) => text.split(/[-_]/));
  const index = meantWords.findIndex((word, at) => word !== words[at]);
  const [word = '', meantWord = ''] = [words[index], meantWords[index]];
  if (word !== word.toLowerCase()) return word.toLowerCase() === meantWord;
  const withoutVowels = (text: string): string => text.replace(/[aeiou]/g, '_');
  return (
    !/\d/.test(word) &&
    meantWord.length > 3 &&
    word[0] === meantWord[0] &&
    (meantWord.length > 6 || withoutVowels(word) !== withoutVowels(meantWord))
  );
}

/** Drops each `s` and `-`, so that plurals and hyphens make no difference. */
function stem(name: string): string {
  return name.replace(/[s-]/g, '');
}

export const MISSPELT_PROPERTY = defineCheck('lint', 'misspelt-property', {
  isPortable: true,
  about:
    "A property's name is one slip away from a standard one, which the node does not have. Only a hint if it is just a plural or a hyphen away.",
  example: 'serial { «compatibel→compatible» = "acme,uart"; };',
  isLocal: true,
  run(checked, fail) {
    for (const property of checked.namedLike((name) => meantName(name) !== undefined)) {
      const meant = meantName(property.name)!;
      const { node } = property;
      const countsNothing = /^#(address|size)-cells$/.test(meant) && node.children.length === 0;
      if (node.get(meant) || countsNothing) continue;
      if (FREE_NAMES.test(node.name) && node.name !== OVERLAY_BODY && !/^(bootargs|stdout-path)$/.test(meant)) continue;
      // A few bindings really have such a name as `reset` or `buswidth`.
      const isPlausible =
        !property.name.includes('_') && stem(property.name) === stem(meant) && !/ss/.test(property.name);
      fail(property, `${property.name} looks like a slip for ${meant}`, {
        severity: isPlausible ? 'hint' : 'warning',
        repair: replacing(`Change to ${meant}`, nameExtent(property), meant),
      });
    }
  },
});
