// Each include file and overlay, checked alone, gets no syntax or dtc error.
import { relative } from 'node:path';
import { createService } from '../unit/fixture';
import { type Outcome, type Run, sourcesOf } from './rig';

export async function fragmentsSuite(run: Run): Promise<Outcome> {
  const service = createService();
  const { workspace } = service;
  const paths = run.sample(sourcesOf(run.linux, /\.dts[io]$/));
  const failures: string[] = [];
  let withoutBoard = 0;
  for (const path of paths) {
    const file = workspace.files.read(path)!;
    const { target } = workspace.analysisOf(file);
    if (target.isFragment || (path.endsWith('.dtso') && !target.base)) withoutBoard++;
    // The second is what a user sees who has copied the file out of its tree.
    const findings = [
      ...(await service.dts.check(file, ['syntax', 'dtc'])),
      ...workspace.analyse({ entry: path, isFragment: path.endsWith('.dtsi') })!.findings,
    ];
    const error = findings.find(({ severity }) => severity === 'error');
    if (error)
      failures.push(
        `${relative(run.linux, path)}:${error.span.file.positionAt(error.span.start).line + 1}: ${error.message}`,
      );
  }
  console.log(`  ${withoutBoard} of them have no board or base.`);
  return { passed: paths.length - failures.length, failures };
}
