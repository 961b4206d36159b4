import { extname } from 'node:path';
import { type Command, Option } from 'commander';
import { breaksBuild } from '../features/dts/board-findings';
import { boardGraph } from '../features/views/graph/board-graph';
import { formatGraph } from '../features/views/graph/formats';
import { GRAPH_FORMATS, type GraphFormat, type GraphSelection } from '../features/views/vocabulary';
import type { SourceFile } from '../text/source-file';
import { isBlob, withDecoded } from './blob-input';
import { EXIT } from './exit-status';
import { recordOf } from './finding-record';
import { outputPath, writeOutput } from './output-file';
import { addSourceOptions, createService, readInput, type SourceOptions } from './source-options';
import { formatText } from './text-format';

interface GraphOptions extends SourceOptions, GraphSelection {
  format?: GraphFormat;
  out?: string;
}

const FORMAT_OF_EXTENSION: Record<string, GraphFormat> = {
  '.dot': 'dot',
  '.gv': 'dot',
  '.mmd': 'mermaid',
  '.json': 'json',
};

export function addGraphCommand(program: Command): void {
  addSourceOptions(program.command('graph'))
    .description('draw the devices and links of the ports and endpoints')
    .argument('<file>', 'a board, an overlay, an include file or a blob')
    .addOption(
      new Option('--format <format>', "what to write (default: by the output's name, else svg)").choices(GRAPH_FORMATS),
    )
    .option('-o, --out <file>', 'write here instead of to standard output')
    .option('--hide-disabled', 'leave out disabled devices and their links')
    .option('--filter <text>', 'keep the pipelines in which a name, path or compatible has this text')
    .action(drawGraph);
}

/** A board with mistakes is still drawn, since the picture may show them best. */
async function drawGraph(path: string, options: GraphOptions): Promise<void> {
  const service = createService(options);
  const { workspace } = service;
  const out = outputPath(options.out, [path]);
  const format = options.format ?? FORMAT_OF_EXTENSION[extname(out ?? '')] ?? 'svg';
  const draw = async (file: SourceFile): Promise<void> => {
    const analysis = workspace.analysisOf(file);
    const { compilation, findings } = analysis;
    const errors = findings.filter(breaksBuild);
    if (errors.length > 0) {
      process.stderr.write(formatText(errors.map(recordOf), process.stderr));
      process.exitCode = EXIT.findings;
    }
    const library = await workspace.libraries.openFor(analysis);
    writeOutput(out, await formatGraph(boardGraph(compilation, findings, library), format, options));
  };
  await (isBlob(service, path) ? withDecoded(service, path, draw) : draw(readInput(service, path)));
}
