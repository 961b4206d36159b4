// A distribution or a vendor keeps devicetrees for boot loaders beside those for Linux. The kernel is no use to them.
import { relative, sep } from 'node:path';

const PROJECTS: [name: string, inPath: RegExp][] = [
  ['U-Boot', /(^|[-_])u-?boot/i],
  ['Trusted Firmware-A', /(^|[-_])(tf-?a|atf|trusted-firmware)($|[-_])/i],
  ['Trusted Firmware-M', /(^|[-_])tf-?m($|[-_])/i],
  ['OP-TEE', /(^|[-_])op-?tee/i],
  ['barebox', /(^|[-_])barebox/i],
];

/** By the names of the folders between the two. */
export function otherProjectOf(top: string, folder: string): string | undefined {
  const names = relative(top, folder).split(sep);
  return PROJECTS.find(([, pattern]) => names.some((name) => pattern.test(name)))?.[0];
}
