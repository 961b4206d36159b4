import type { Finding } from '../findings/finding';
import { applyPolicy } from '../findings/policy';
import { makeFinding } from '../findings/rule';
import { PREPROCESS_RULES } from '../preprocess/rules';
import type { Workspace } from '../project/workspace';
import { utf16Encoding } from '../text/decode';
import type { SourceFile } from '../text/source-file';

/** Reads the disk, since an editor sends text without its encoding. For DTS the preprocessor does this check. */
export function encodingFindings(workspace: Workspace, file: SourceFile): Finding[] {
  if (!utf16Encoding(workspace.files.firstBytes(file.path))) return [];
  const message = "this file is saved as UTF-16, which the build can't read; save it as UTF-8";
  const finding = makeFinding(PREPROCESS_RULES.unreadableFile, file.lineSpan(0), message);
  return applyPolicy([finding], workspace.settingsOf(file.path).severity);
}
