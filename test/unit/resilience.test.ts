// Seeded properties of the whole service, on the files in examples/.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { RefusalError } from '../../server/src/base/expected-error';
import type { LanguageService } from '../../server/src/features/language-service';
import { FileStore } from '../../server/src/files/file-store';
import { SOURCES } from '../../server/src/findings/finding';
import { filesBelow } from '../../server/src/files/walk';
import { startNodeHost } from '../../server/src/host/node-host';
import { SourceFile } from '../../server/src/text/source-file';
import { copyOf, createService } from './fixture';

const EXAMPLES = copyOf('examples');
const seed = Number(process.env.FUZZ_SEED ?? 1);
const scale = Number(process.env.FUZZ_SCALE ?? 1);

const plain = (value: unknown) =>
  JSON.stringify(value, (_, part) => (part instanceof SourceFile ? part.path : part), 1);

async function resultsOf(service: LanguageService, paths: string[]) {
  const results = [];
  for (const path of paths) {
    const file = service.workspace.files.read(path)!;
    const support = service.supportFor(file);
    results.push(await support?.check(file, SOURCES), await support?.diagnostics(file));
  }
  return plain(results);
}

test('after any sequence of edits, the findings are those of a fresh start', async () => {
  const paths = ['kestrel.dts', 'ak100.dtsi', 'bindings/acme,cam500.yaml', 'include/dt-bindings/gpio/gpio.h'].map(
    (name) => join(EXAMPLES, name),
  );
  const originals = paths.map((path) => readFileSync(path, 'utf8'));
  const openAll = (service: LanguageService, texts: string[]) =>
    paths.forEach((path, index) => service.workspace.open(path, texts[index]));
  const edit = fc.tuple(
    fc.nat(paths.length - 1),
    fc.nat(),
    fc.constantFrom('drop line', 'copy line', 'change digit', 'cut line'),
  );
  const edited = createService();
  await fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 6 }), async (edits) => {
      const texts = [...originals];
      openAll(edited, texts);
      for (const [index, place, kind] of edits) {
        const lines = texts[index].split('\n');
        const line = lines[place % lines.length];
        const replacements = {
          'drop line': [],
          'copy line': [line, line],
          'change digit': [line.replace(/\d(?!.*\d)/, '7')],
          'cut line': [line.slice(0, place % 23)],
        };
        texts[index] = lines.toSpliced(place % lines.length, 1, ...replacements[kind]).join('\n');
        edited.workspace.edit(paths[index], texts[index]);
        await resultsOf(edited, paths);
      }
      const fresh = createService();
      openAll(fresh, texts);
      assert.equal(await resultsOf(edited, paths), await resultsOf(fresh, paths));
    }),
    { seed, numRuns: 25 * scale },
  );
});

test('any truncation of an example answers every request', async () => {
  const service = createService();
  const isOurs = (path: string) => service.supportFor(service.workspace.files.read(path)!) !== undefined;
  const paths = filesBelow(new FileStore(startNodeHost()), EXAMPLES).filter(isOurs);
  const weighted = [...paths, ...paths.filter((path) => /\.dtsi?$/.test(path)).flatMap((path) => Array(5).fill(path))];
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...weighted),
      fc.noBias(fc.nat()),
      fc.noBias(fc.nat()),
      async (path, length, place) => {
        const text = readFileSync(path, 'utf8');
        const file = service.workspace.open(path, text.slice(0, length % (text.length + 1)));
        const support = service.supportFor(file);
        const whole = { file, start: 0, end: file.text.length };
        const unlessRefused = async (request: () => unknown) => {
          try {
            await request();
          } catch (error) {
            if (!(error instanceof RefusalError)) throw error;
          }
        };
        for (const { span } of (await support?.check(file, SOURCES)) ?? [])
          assert.ok(span.start <= span.end && span.end <= span.file.text.length);
        for (const request of ['diagnostics', 'outline', 'folding', 'links', 'semanticTokens'] as const)
          await support?.[request]?.(file);
        for (const request of ['inlayHints', 'actions', 'format'] as const)
          await unlessRefused(() => support?.[request]?.(whole));
        for (const offset of [file.text.length, place % (file.text.length + 1)]) {
          for (const request of [
            'definition',
            'declaration',
            'implementation',
            'hover',
            'signature',
            'completion',
            'highlights',
            'selections',
          ] as const) {
            await support?.[request]?.(file, offset);
          }
          await support?.references?.(file, offset, true);
          await unlessRefused(() => support?.rename?.(file, offset, 'renamed'));
        }
        await service.close(path);
      },
    ),
    { seed, numRuns: 300 * scale },
  );
});
