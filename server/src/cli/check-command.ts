import { type Command, InvalidArgumentError, Option } from 'commander';
import { failsCheck, type Source, SOURCES } from '../findings/finding';
import { WARNING_LEVELS } from '../project/settings';
import { checkFile } from './check-file';
import { findInputs } from './check-inputs';
import { EXIT, UsageError } from './exit-status';
import type { FindingRecord } from './finding-record';
import { addSourceOptions, createService, type SourceOptions } from './source-options';
import { formatText, usesColour } from './text-format';

interface CheckOptions extends SourceOptions {
  format: keyof typeof FORMATS;
  only?: Source[];
}

const FORMATS = {
  text: (records: FindingRecord[]): string => formatText(records, usesColour(process.stdout)),
  json: (records: FindingRecord[]): string =>
    `[${records.map((record) => `\n${JSON.stringify({ ...record, excerpt: undefined })}`).join()}\n]\n`,
};

export function addCheckCommand(program: Command): void {
  addSourceOptions(program.command('check'))
    .description('check files, or all that is in folders')
    .argument('[path...]', 'files and folders', ['.'])
    .addOption(
      new Option('--format <format>', 'how to print the findings').choices(Object.keys(FORMATS)).default('text'),
    )
    .option('--only <source,...>', `report only these of ${SOURCES.join(', ')}`, parseSources)
    .addOption(
      new Option('-W, --warning-level <level>', "turn on more of dtc's checks, as make W=1 does").choices(
        WARNING_LEVELS.map(String),
      ),
    )
    .action(check);
}

async function check(paths: string[], options: CheckOptions): Promise<void> {
  const service = createService(options);
  const inputs = findInputs(service, paths);
  if (inputs.length === 0) throw new UsageError(`there is nothing to check in ${paths.join(', ')}`);
  const results: FindingRecord[][] = [];
  for (const input of inputs) results.push(await checkFile(service, input, options.only ?? SOURCES));
  const records = results.flat();
  process.exitCode = records.some(failsCheck) ? EXIT.findings : EXIT.clean;
  process.stdout.write(FORMATS[options.format](records));
}

function parseSources(list: string): Source[] {
  return list.split(',').map((name) => {
    const source = SOURCES.find((known) => known === name.trim());
    if (!source) throw new InvalidArgumentError(`'${name}' is none of ${SOURCES.join(', ')}.`);
    return source;
  });
}
