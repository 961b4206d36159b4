// What an OpenWrt target's image Makefiles say about the device that a source is built for.
import { basename, extname } from 'node:path';
import { fileKind } from '../../files/file-kinds';
import type { FileStore } from '../../files/file-store';
import { pathsMatching } from '../../files/globs';
import { wordsOf } from '../../make/text-functions';

export interface Device {
  /** The name of its Makefile, such as `filogic`. */
  subtarget: string;
  dtcOptions: string[];
}

export function deviceOf(files: FileStore, target: string, source: string): Device | undefined {
  const stem = basename(source, extname(source));
  for (const path of pathsMatching(files, target, ['image/*.mk', 'image/Makefile'])) {
    const text = files.tryRead(path)?.text ?? '';
    for (const [, name, body] of text.matchAll(/^define Device\/(\S+)$(.*?)^endef/gms)) {
      const valueOf = (variable: string): string[] =>
        [...body.matchAll(new RegExp(`^\\s*${variable}\\s*[:+]?=((?:.*\\\\\\n)*.*)`, 'gm'))].flatMap(([, value]) =>
          wordsOf(value),
        );
      // Unless a device names its source, that is called SOC_DEVICE.
      const isItsOwn =
        stem.endsWith(`_${name}`) || (body.includes(stem) && valueOf('DEVICE_DTS(?:_OVERLAY)?').includes(stem));
      if (!isItsOwn) continue;
      const dtcOptions = valueOf(fileKind(source) === 'overlay' ? 'DEVICE_DTCO_FLAGS' : 'DEVICE_DTC_FLAGS');
      return { subtarget: basename(path, '.mk'), dtcOptions };
    }
  }
  return undefined;
}
