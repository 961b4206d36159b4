import { execFileSync, execSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { installDependencies, root } from './dependencies.mjs';

const options = { cwd: root, stdio: 'inherit' };

// Node 20's test runner takes no glob, and Windows has no shell that would expand one.
const testFiles = ['test/unit', 'test/lsp'].flatMap((folder) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((name) => name.endsWith('.test.ts'))
    .map((name) => join(folder, name)),
);

try {
  installDependencies();
  for (const script of ['lint', 'types', 'build']) execSync(`npm run ${script}`, options);
  execFileSync(process.execPath, ['--import', 'tsx', '--test', '--test-reporter=spec', ...testFiles], options);
} catch (error) {
  console.error(error.message.split('\n')[0].slice(0, 200));
  process.exit(1);
}
