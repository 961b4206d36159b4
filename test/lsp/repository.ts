// Real git repositories for tests.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { dirname, join } from 'node:path';
import { writeFixture } from '../unit/fixture';

/** A fixture, all of it committed. */
export function commitFixture(source: string) {
  const { root } = writeFixture(source);
  const env = { ...process.env, GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: '1' };
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com'];
  const git = (...parameters: string[]) =>
    execFileSync('git', [...identity, ...parameters], { cwd: root, env, encoding: 'utf8', stdio: 'pipe' });
  const commit = () => {
    git('add', '-A');
    git('commit', '-qm', 'A change');
  };
  const write = (name: string, text: string) => {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  };
  const replace = (name: string, old: string, text: string) => {
    const before = readFileSync(join(root, name), 'utf8');
    if (!before.includes(old)) throw new Error(`${name} lacks ${old}`);
    write(name, before.replace(old, text));
  };
  git('init', '-q');
  commit();
  return { root, git, commit, write, replace };
}
