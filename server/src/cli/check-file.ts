import type { LanguageService } from '../features/language-service';
import type { Source } from '../findings/finding';
import { makeFinding } from '../findings/rule';
import { PREPROCESS_RULES } from '../preprocess/rules';
import { UnreadableFileError } from '../text/file-store';
import { SourceFile } from '../text/source-file';
import { isBlob, withDecoded } from './blob-input';
import type { Input } from './check-inputs';
import { type FindingRecord, recordOf } from './finding-record';

/** A file that can't be read is a finding, so that it doesn't cost the results of the others. */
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
    // A source under another name, such as board.dts.tmp, is known by its header.
    const support = service.supportFor(
      file,
      isNamed && /^\s*\/dts-v1\//m.test(file.text) && !/\.ya?ml$/.test(path) ? 'dts' : undefined,
    );
    const findings = (await support?.check(file, sources)) ?? [];
    return findings.filter(({ source }) => sources.includes(source)).map(recordOf);
  } catch (error) {
    if (!(error instanceof UnreadableFileError)) throw error;
    return [
      recordOf(makeFinding(PREPROCESS_RULES.unreadableFile, new SourceFile(path, '').lineSpan(0), error.message)),
    ];
  }
}
