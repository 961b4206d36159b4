// Runs scripts in Debian's U-Boot under QEMU, which gets no network and no disk.
import { execFileSync, spawn } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const FIRMWARE = '/usr/lib/u-boot/qemu_arm/u-boot.bin';
const FIRST_ADDRESS = 0x44000000;
const SLOT_BYTES = 0x2000;
const PATIENCE_MS = 20_000;

export interface ShellResult {
  parses: boolean;
  variables: Record<string, string>;
}

/** A script that never ends, or that crashes U-Boot, has no result. */
export async function runInUboot(scripts: string[], names: string[]) {
  if (!existsSync(FIRMWARE)) throw new Error("Install Debian's qemu-system-arm, u-boot-qemu and u-boot-tools.");
  const folder = mkdtempSync(join(tmpdir(), 'dtlens-qemu-'));
  const memory = join(folder, 'scripts.bin');
  writeFileSync(memory, Buffer.concat(scripts.map((script) => wrapped(script, folder))));
  const results: (ShellResult | undefined)[] = [];
  let board: Awaited<ReturnType<typeof startBoard>> | undefined;
  for (const index of scripts.keys()) {
    board ??= await startBoard(memory);
    const output = await board.run(`source ${(FIRST_ADDRESS + index * SLOT_BYTES).toString(16)}`);
    const printed = output === undefined ? undefined : await board.run(`printenv ${names.join(' ')}`);
    // A value may hold line breaks.
    const values = printed?.matchAll(
      new RegExp(`^(${names.join('|')})=([^]*?)\\n(?=(?:${names.join('|')})=|## Error|=> $)`, 'gm'),
    );
    const entries = [...(values ?? [])].map(([, name, value]) => [name, value]);
    const parses = !/^syntax error/m.test(output ?? '');
    results.push(printed === undefined ? undefined : { parses, variables: Object.fromEntries(entries) });
    if (printed !== undefined) continue;
    board.stop();
    board = undefined;
  }
  board?.stop();
  rmSync(folder, { recursive: true });
  return results;
}

function wrapped(script: string, folder: string) {
  writeFileSync(join(folder, 'boot.cmd'), script);
  execFileSync('mkimage', ['-A', 'arm', '-T', 'script', '-C', 'none', '-d', 'boot.cmd', 'boot.scr'], { cwd: folder });
  return Buffer.concat([readFileSync(join(folder, 'boot.scr'))], SLOT_BYTES);
}

async function startBoard(memory: string) {
  const loader = `loader,file=${memory},addr=${FIRST_ADDRESS},force-raw=on`;
  const machine = ['-machine', 'virt', '-m', '256', '-nic', 'none', '-display', 'none', '-monitor', 'none'];
  const qemu = spawn('qemu-system-arm', [...machine, '-serial', 'stdio', '-bios', FIRMWARE, '-device', loader]);
  const outputUpTo = (ending: RegExp) =>
    new Promise<string | undefined>((resolve) => {
      let output = '';
      const finish = (result?: string) => {
        clearTimeout(timer);
        qemu.stdout.off('data', receive);
        resolve(result);
      };
      const receive = (data: Buffer) => {
        output += data.toString().replaceAll('\r', '');
        if (ending.test(output.slice(-200))) finish(output);
        else if (output.length > 100_000 || output.includes('resetting')) finish();
      };
      const timer = setTimeout(finish, PATIENCE_MS);
      qemu.stdout.on('data', receive);
    });
  const run = (line: string) => {
    qemu.stdin.write(`${line}\n`);
    return outputUpTo(/=> $/);
  };
  const stop = () => qemu.kill();
  if ((await outputUpTo(/autoboot/)) === undefined || (await run('')) === undefined) {
    stop();
    throw new Error("U-Boot didn't start under QEMU.");
  }
  return { run, stop };
}
