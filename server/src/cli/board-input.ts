// The input of a command that shows one board.
import { breaksBuild } from '../features/dts/board-findings';
import type { LanguageService } from '../features/language-service';
import type { Awaitable } from '../features/language-support';
import type { Analysis } from '../project/analysis';
import type { SourceFile } from '../text/source-file';
import { isBlob, withDecoded } from './blob-input';
import { EXIT } from './exit-status';
import { recordOf } from './finding-record';
import { readInput } from './source-options';
import { formatText } from './text-format';

/** `path` is a source or a blob. A board with errors is still shown, after them, since that may explain them best. */
export async function withBoard(
  service: LanguageService,
  path: string,
  show: (analysis: Analysis) => Awaitable<void>,
): Promise<void> {
  const use = async (file: SourceFile): Promise<void> => {
    const analysis = service.workspace.analysisOf(file);
    const errors = analysis.findings.filter(breaksBuild);
    if (errors.length > 0) {
      process.stderr.write(formatText(errors.map(recordOf), process.stderr));
      process.exitCode = EXIT.findings;
    }
    await show(analysis);
  };
  await (isBlob(service, path) ? withDecoded(service, path, use) : use(readInput(service, path)));
}
