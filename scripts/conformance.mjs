import { spawnSync } from 'node:child_process';
import { root } from './dependencies.mjs';
import './build.mjs';

const command = ['--import', 'tsx', 'test/conformance/run.ts', ...process.argv.slice(2)];
process.exit(spawnSync(process.execPath, command, { cwd: root, stdio: 'inherit' }).status ?? 2);
