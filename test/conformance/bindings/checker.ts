// dtlens on one binding, with either set of core schemas and meta-schemas.
import { createService } from '../../../server/src/cli/source-options';
import { type Finding, SOURCES } from '../../../server/src/findings/finding';
import type { BindingReference } from './reference';

export interface Checker {
  name: string;
  /** With `text`, as though the file were open and held that. */
  check(path: string, text?: string): Promise<Finding[]>;
}

export function checkersFor({ dtschema }: BindingReference): [installed: Checker, builtin: Checker] {
  return [checker(`dtschema ${dtschema.version}`, dtschema.coreSchemas), checker('built-in', 'builtin')];
}

function checker(name: string, schemas: string): Checker {
  const service = createService({ schemas });
  const { workspace } = service;
  return {
    name,
    async check(path, text) {
      const file = text === undefined ? workspace.files.read(path)! : workspace.edit(path, text);
      const support = service.supportFor(file);
      if (!support) throw new Error(`${path} is not taken for a binding`);
      const findings = await support.check(file, SOURCES);
      if (text !== undefined) await service.close(path);
      return findings;
    },
  };
}

export function lineOf({ span }: Finding): number {
  return span.file.positionAt(span.start).line;
}
