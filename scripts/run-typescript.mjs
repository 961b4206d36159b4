// Builds, then runs a TypeScript program of ours with the remaining arguments.
import { spawnSync } from 'node:child_process';
import { root } from './dependencies.mjs';
import './build.mjs';

const command = ['--import', 'tsx', ...process.argv.slice(2)];
process.exit(spawnSync(process.execPath, command, { cwd: root, stdio: 'inherit' }).status ?? 2);
