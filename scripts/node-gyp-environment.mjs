import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** node-gyp downloads Node's headers unless it is pointed at the installed ones. */
export function nodeGypEnvironment() {
  const prefix = dirname(dirname(process.execPath));
  return existsSync(join(prefix, 'include/node/node.h')) ? { ...process.env, npm_config_nodedir: prefix } : process.env;
}
