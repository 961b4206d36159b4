// Times one server on one board: launch, keystrokes and requests.
import { readFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import type { Diagnostic } from 'vscode-languageserver/node';
import { SourceFile } from '../../server/src/text/source-file';
import { type ServerUnderTest, TimedEditor } from './timed-editor';

const REQUESTS = ['completion', 'hover', 'definition'];

export function quantile(values: number[], share: number) {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
}

/** A mistake that only schema validation finds. */
export function withSchemaMistake(text: string) {
  return `${text}\n/ {\n\tbench-regulator {\n\t\tcompatible = "regulator-fixed";\n\t\tregulator-name = "bench";\n\t\tregulator-wrong;\n\t};\n};\n`;
}

export const hasPlantedMistake = (diagnostics: Diagnostic[]) =>
  diagnostics.some(({ message }) => message.includes('regulator-wrong'));

/**
 * The keystrokes alternately break and repair the label of the last reference in a value, which both servers report on that line. Each
 * also puts a new number after it, so that no text repeats and no server can answer from a cache.
 */
export async function timeKeys(editor: TimedEditor, path: string, keys: number) {
  const text = editor.textOf(path);
  const reference = [...text.matchAll(/^\t+[\w-]+ = <&\w+/gm)].at(-1)!;
  const offset = reference.index + reference[0].length;
  const { line } = new SourceFile(path, text).positionAt(offset);
  const isMarked = (diagnostics: Diagnostic[]) =>
    diagnostics.some(({ range, message }) => range.start.line === line && /\wQ/.test(message));
  const times: number[] = [];
  let typed = '';
  for (let key = 0; key < keys; key++) {
    const spoils = key % 2 === 0;
    const removed = typed.length;
    typed = key === keys - 1 && !spoils ? '' : `${spoils ? 'Q' : ''} ${editor.version}`;
    const start = await editor.type(path, offset, removed, typed);
    times.push((await editor.diagnosed(path, (diagnostics) => isMarked(diagnostics) === spoils)) - start);
  }
  return quantile(times, 0.5);
}

/** Completion, hover and definition at references all over the file, for as long as `goesOn`. */
export async function timeRequests(editor: TimedEditor, path: string, goesOn: (round: number) => boolean) {
  const places = [...editor.textOf(path).matchAll(/<&\w/g)].map(({ index }) => index + 3);
  const times: number[] = [];
  for (let round = 0; goesOn(round); round++) {
    for (const method of REQUESTS)
      times.push(await editor.ask(`textDocument/${method}`, path, places[(round * 7) % places.length]));
    // Far faster than a person, and yet it leaves the server time for its own work.
    await pause(30);
  }
  return quantile(times, 0.95);
}

export async function launch(
  server: ServerUnderTest,
  root: string,
  path: string,
  text = withSchemaMistake(readFileSync(path, 'utf8')),
) {
  const editor = new TimedEditor(server);
  await editor.initialize(root);
  await editor.open(path, text);
  return editor;
}

/** Measured from the launch. An empty list doesn't count, nor a notice that the file is yet to be read. */
export async function timeFirstDiagnostic(editor: TimedEditor, path: string) {
  const isReal = ({ message }: Diagnostic) => message !== editor.subject.placeholder;
  return (await editor.diagnosed(path, (diagnostics) => diagnostics.some(isReal))) - editor.launched;
}

export async function timePlantedMistake(editor: TimedEditor, path: string) {
  return (await editor.diagnosed(path, hasPlantedMistake)) - editor.launched;
}
