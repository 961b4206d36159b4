import { encodingFindings } from '../features/encoding-findings';
import type { LanguageService } from '../features/language-service';
import { fileKind } from '../files/file-kinds';
import type { Source } from '../findings/finding';
import { makeFinding } from '../findings/rule';
import { PREPROCESS_RULES } from '../preprocess/rules';
import { UnreadableFileError } from '../files/file-store';
import { SourceFile } from '../text/source-file';
import { isBlob, withDecoded } from './blob-input';
import type { Input } from './check-inputs';
import { type FindingRecord, recordOf } from './finding-record';
import { displayPath } from './shown-paths';
import { printable } from './text-format';

/** A file that can't be read is a finding, so that the other files are still checked. */
export async function checkFile(
  service: LanguageService,
  { path, isNamed }: Input,
  sources: readonly Source[],
): Promise<FindingRecord[]> {
  try {
    if (isNamed && isBlob(service, path))
      return await withDecoded(service, path, (source) => checkFile(service, { path: source.path, isNamed }, sources));
    const file = service.workspace.files.read(path);
    if (!file) throw new UnreadableFileError(`${path} is a link that leads nowhere, or is gone`);
    // A source under another name, such as board.dts.tmp, is recognised by its `/dts-v1/`.
    const looksLikeDts = isNamed && /^\s*\/dts-v1\//m.test(file.text) && fileKind(path) !== 'yaml';
    const support = service.supportFor(file, looksLikeDts ? 'dts' : undefined);
    if (!support && isNamed) {
      const reason = 'it is no devicetree, no binding and no source in a U-Boot tree';
      process.stderr.write(`dtlens: ${printable(displayPath(path))} is not checked: ${reason}\n`);
    }
    const findings = [
      ...(support && support !== service.dts ? encodingFindings(service.workspace, file) : []),
      ...((await support?.check(file, sources)) ?? []),
    ];
    return findings.filter(({ source }) => sources.includes(source)).map(recordOf);
  } catch (error) {
    if (!(error instanceof UnreadableFileError)) throw error;
    const start = new SourceFile(path, '').lineSpan(0);
    return [recordOf(makeFinding(PREPROCESS_RULES.unreadableFile, start, error.message))];
  }
}
