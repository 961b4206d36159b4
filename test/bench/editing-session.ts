// One server, one board: launch, keys and requests.
import { readFileSync } from 'node:fs';
import type { Diagnostic } from 'vscode-languageserver/node';
import { SourceFile } from '../../server/src/text/source-file';
import { type ServerUnderTest, TimedEditor } from './timed-editor';

export function quantile(values: number[], share: number) {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
}

/** A mistake that only a binding knows. */
export function withSchemaMistake(path: string) {
  return `${readFileSync(path, 'utf8')}\n/ {\n\tbench-regulator {\n\t\tcompatible = "regulator-fixed";\n\t\tregulator-name = "bench";\n\t\tregulator-wrong;\n\t};\n};\n`;
}

export const hasPlantedMistake = (diagnostics: Diagnostic[]) =>
  diagnostics.some(({ message }) => message.includes('regulator-wrong'));

/** The last reference in a value, whose label the keys spoil and mend. Both servers report that, on that line. */
function lastReference(text: string) {
  const match = [...text.matchAll(/^\t+[\w-]+ = <&\w+/gm)].at(-1)!;
  return match.index + match[0].length;
}

export async function timeKeys(editor: TimedEditor, path: string, text: string, keys: number) {
  const offset = lastReference(text);
  const { line } = new SourceFile(path, text).positionAt(offset);
  const isMarked = (diagnostics: Diagnostic[]) =>
    diagnostics.some(({ range, message }) => range.start.line === line && /\wQ/.test(message));
  const times: number[] = [];
  for (let key = 0; key < keys; key++) {
    const spoils = key % 2 === 0;
    const start = performance.now();
    await editor.type(path, offset, spoils ? 0 : 1, spoils ? 'Q' : '');
    times.push(
      (await editor.diagnosed(
        path,
        (diagnostics) =>
          isMarked(diagnostics) === spoils && (spoils || diagnostics.length > 0 || path.endsWith('.dtsi')),
      )) - start,
    );
  }
  return quantile(times, 0.5);
}

/** Completion, hover and definition at references all over the file. */
export async function timeRequests(editor: TimedEditor, path: string, text: string, rounds: number) {
  const places = [...text.matchAll(/<&\w/g)].map(({ index }) => index + 3);
  const times: number[] = [];
  for (let round = 0; round < rounds; round++) {
    for (const method of ['completion', 'hover', 'definition'])
      times.push(await editor.ask(`textDocument/${method}`, path, places[(round * 7) % places.length]));
  }
  return quantile(times, 0.95);
}

export async function launch(server: ServerUnderTest, root: string, path: string) {
  const editor = new TimedEditor(server);
  const text = withSchemaMistake(path);
  await editor.initialize(root);
  await editor.open(path, text);
  const firstDiagnostic = (await editor.diagnosed(path, () => true)) - editor.launched;
  return { editor, text, firstDiagnostic };
}
