// How time and memory grow: with the size of a board, over a long editing session, and over a whole tree.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { launch, timeKeys, timePlantedMistake, withSchemaMistake } from './editing-session';
import { memoryOf, type ServerUnderTest } from './timed-editor';

/** Flags that any node may have. Each copy gets a different set, so that it can't reuse another's cached schema results. */
const PHASES = ['bootph-all;', 'bootph-pre-ram;', 'bootph-pre-sram;', 'bootph-some-ram;'];

/** The board's merged source, with all that is below its root repeated under other labels. */
function repeated(merged: string, copies: number) {
  const firstChild = merged.search(/^\t[^\s].*\{$/m);
  const end = merged.lastIndexOf('};');
  const children = merged.slice(firstChild, end).replace(/^\s*(phandle = .*|bootph-.*);\n/gm, '');
  const further = Array.from({ length: copies - 1 }, (_, index) => {
    const flags = PHASES.filter((_, bit) => ((index + 1) >> bit) & 1).join(' ');
    const renamed = children
      .replace(/"[^"\n]*"|&\w+|\b\w+(?=: )/g, (word) => (word[0] === '"' ? word : `${word}_${index}`))
      .replace(/\{\n(?=\s*(?:compatible|reg) )/g, `{ ${flags}\n`);
    return `\tcopy${index} {\n\t\t#address-cells = <2>;\n\t\t#size-cells = <2>;\n\t\tranges;\n${renamed}\t};\n`;
  });
  return `${merged.slice(0, firstChild)}${children}${further.join('')}};\n`;
}

/** Measures the board at its own size and at `copies` times that. Both are unsaved buffers. */
export async function measureScale(server: ServerUnderTest, linux: string, board: string, copies: number) {
  const merged = execFileSync(process.execPath, [server.command[0], 'compile', board, '-O', 'dts'], {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  const measure = async (times: number) => {
    const path = join(dirname(board), 'repeated.dts');
    const editor = await launch(server, linux, path, withSchemaMistake(repeated(merged, times)));
    const launchTime = await timePlantedMistake(editor, path);
    const figures = { launchTime, key: await timeKeys(editor, path, 40), memory: editor.memory('VmHWM') };
    await editor.stop();
    return figures;
  };
  return [await measure(1), await measure(copies)];
}

/** The peak memory in each of `parts` equal parts of a long session of typing, and of opening and closing `others`. */
export async function measureEndurance(
  server: ServerUnderTest,
  linux: string,
  board: string,
  others: string[],
  edits: number,
  parts: number,
) {
  const editor = await launch(server, linux, board);
  await timePlantedMistake(editor, board);
  const editsPerFile = edits / others.length;
  const peaks = new Array<number>(parts).fill(0);
  for (const [index, other] of others.entries()) {
    await editor.open(other, readFileSync(other, 'utf8'));
    await editor.diagnosed(other, () => true);
    await editor.ask('textDocument/documentSymbol', other, 0);
    await editor.close(other);
    for (let edit = 0; edit < editsPerFile; edit++) {
      // A new name each time, to expose any cache of names that grows without bound. The outline exercises tree-sitter.
      const name = /regulator-wrong[\w-]*/.exec(editor.textOf(board))!;
      await editor.type(board, name.index, name[0].length, `regulator-wrong-${editor.version}`);
      await editor.diagnosed(board, () => true);
      await editor.ask('textDocument/documentSymbol', board, 0);
    }
    const part = Math.floor((index * parts) / others.length);
    peaks[part] = Math.max(peaks[part], editor.memory('VmRSS'));
  }
  await editor.stop();
  return peaks;
}

/** One `dtlens check` of all boards, with its default number of threads. */
export async function measureTree(server: ServerUnderTest, linux: string) {
  const start = performance.now();
  const check = spawn(process.execPath, [server.command[0], 'check', join(linux, 'arch')], {
    env: { ...process.env, ...server.env },
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  let memory = 0;
  const watch = setInterval(() => (memory = Math.max(memory, memoryOf(check.pid!, 'VmHWM'))), 50);
  const [status] = await once(check, 'exit');
  clearInterval(watch);
  if (status !== 0 && status !== 1) throw new Error(`dtlens check ended with ${status}`);
  return { time: performance.now() - start, memory };
}
