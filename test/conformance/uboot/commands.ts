// Every use of a command macro that a plain search sees must be read, and none may get an error.
import { callsIn, hasRightCount } from '../../../server/src/uboot/commands/calls';
import { placeOf, type Suite } from './suite';

const COMMENT_OR_STRING = /\/\*[^]*?\*\/|\/\/.*|"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\.)'/g;
const USE = /(?<!define\s+)\bU_BOOT_(CMD|SUBCMD|LONGHELP)\w*\s*\(/g;

export const commandsSuite: Suite = async ({ service, tree, sample, count }) => {
  const failures: string[] = [];
  const kinds = { command: 0, entry: 0, table: 0, help: 0 };
  let expected = 0;
  for (const path of sample(service.uboot.filesToCheck(tree.root))) {
    const file = service.workspace.files.read(path)!;
    const searched = file.text.replace(COMMENT_OR_STRING, ' ').match(USE)?.length ?? 0;
    if (searched === 0) continue;
    const calls = callsIn(file, tree.source.conventions).filter(hasRightCount);
    expected += searched;
    for (const { macro } of calls) kinds[macro.kind]++;
    if (calls.length !== searched)
      failures.push(`${tree.source.nameOf(path)}: ${calls.length} of ${searched} uses were read`);
    for (const finding of await service.uboot.check(file, ['uboot'])) {
      if (finding.code.startsWith('atags')) continue;
      count(finding);
      if (finding.severity === 'error') failures.push(`${placeOf(tree, finding.span)}: ${finding.message}`);
    }
  }
  if (expected === 0) failures.push('no command was found');
  const read = Object.values(kinds).reduce((sum, amount) => sum + amount);
  return {
    figure: `${read} of ${expected} uses read: ${kinds.command} commands, ${kinds.entry} subcommands, ${kinds.table + kinds.help} tables and texts`,
    passed: read,
    failures,
  };
};
