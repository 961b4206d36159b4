import { once } from 'node:events';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { failsCheck, type Source, SOURCES } from '../findings/finding';
import { SCHEMA_ERRORS, WARNING_LEVELS } from '../project/settings';
import { settingsEncodingFindings } from '../project/settings-file';
import { counted } from '../text/counted';
import { newFindings, readBaseline } from './baseline';
import { findInputs, type Input } from './check-inputs';
import { checkEach } from './check-jobs';
import { checkChanges, findChanges } from './check-since';
import { EXIT, UsageError } from './exit-status';
import { type FindingRecord, recordOf } from './finding-record';
import { formatGithub } from './github-format';
import { formatJson } from './json-format';
import { formatSarif } from './sarif-format';
import { addSourceOptions, createService, type SourceOptions } from './source-options';
import { formatText } from './text-format';

interface CheckOptions extends SourceOptions {
  format: keyof typeof FORMATS;
  only?: Source[];
  jobs?: number;
  shard?: Shard;
  baseline?: string;
  since?: string;
}

interface Shard {
  /** Counted from 1. */
  index: number;
  count: number;
}

const FORMATS = {
  text: (records) => [formatText(records, process.stdout)],
  json: formatJson,
  sarif: (records) => [formatSarif(records)],
  github: (records) => [formatGithub(records)],
} satisfies Record<string, (records: FindingRecord[]) => Iterable<string>>;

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
    .addOption(
      new Option(
        '--schema-errors <when>',
        'whether violations of bindings are errors (default: as in the build)',
      ).choices(SCHEMA_ERRORS),
    )
    .option('--jobs <n>', 'use this many threads (default: by the cores and the files)', parseJobs)
    .option('--shard <i/n>', 'check only the i-th of n equal parts, for a CI matrix', parseShard)
    .option('--baseline <file>', 'report only what is not in this earlier output of --format json')
    .option('--since <revision>', 'check what has changed since this git revision, and report only new findings')
    .action(check);
}

async function check(paths: string[], options: CheckOptions, command: Command): Promise<void> {
  const service = createService(options);
  const baseline = options.baseline === undefined ? undefined : readBaseline(options.baseline);
  const changes = options.since === undefined ? undefined : findChanges(service, options.since, command.args);
  const inputs = changes?.inputs ?? findInputs(service, paths);
  if (changes && process.stderr.isTTY) process.stderr.write(`The changes affect ${counted(inputs.length, 'file')}.\n`);
  if (!changes && inputs.length === 0) throw new UsageError(`there is nothing to check in ${paths.join(', ')}`);
  const selected = options.shard ? shardOf(inputs, options.shard) : inputs;
  const sources = options.only ?? SOURCES;
  const selectedPaths = selected.map(({ path }) => path);
  const ofSettings = settingsEncodingFindings(service.workspace.files, selectedPaths);
  const job = { ...options, sources };
  const found = [
    ...ofSettings.filter(({ source }) => sources.includes(source)).map(recordOf),
    ...(changes
      ? await checkChanges(service, changes, selected, job)
      : (await checkEach(service, selected, job)).flat()),
  ];
  const records = baseline ? newFindings(found, baseline) : found;
  process.exitCode = records.some(failsCheck) ? EXIT.findings : EXIT.clean;
  for (const piece of FORMATS[options.format](records))
    if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
}

/** A shard is a contiguous slice, since neighbouring files share includes and cached schema results. */
function shardOf(inputs: Input[], { index, count }: Shard): Input[] {
  const border = (part: number): number => Math.floor((part * inputs.length) / count);
  return inputs.slice(border(index - 1), border(index));
}

function parseJobs(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number, 1 or more.');
}

function parseShard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('It must be like 2/4, counted from 1.');
}

function parseSources(list: string): Source[] {
  return list.split(',').map((name) => {
    const source = SOURCES.find((known) => known === name.trim());
    if (!source) throw new InvalidArgumentError(`'${name}' is none of ${SOURCES.join(', ')}.`);
    return source;
  });
}
