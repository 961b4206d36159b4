// Runs yamllint, dt-doc-validate, dtc and dt-validate on bindings, and caches their answers by the text's hash.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Run } from '../rig';
import type { SourceTree } from '../schemas/boards';
import { Reference } from '../schemas/reference';

const DRIVER = join(__dirname, 'reference.py');

export type Tool = 'yamllint' | 'dt-doc-validate' | 'dtc' | 'dt-validate';
/** The lines that each tool printed. yamllint's are a line number and a rule. */
export type Complaints = Record<Tool, string[]>;

export interface Question {
  path: string;
  text: string;
  /** The later tools aren't run once one has complained. */
  stopsEarly: boolean;
}

export class BindingReference {
  readonly dtschema: Reference;
  private readonly answers: string;

  constructor(
    private readonly tree: SourceTree,
    private readonly run: Run,
  ) {
    this.dtschema = new Reference(tree.bindings, run.cacheFolder);
    this.answers = join(dirname(this.dtschema.processedSchema), 'bindings');
    mkdirSync(this.answers, { recursive: true });
  }

  ask(questions: Question[]): Complaints[] {
    const { bindings, includePaths } = this.tree;
    const { python, processedSchema } = this.dtschema;
    const flagLines = /DTC_FLAGS :=((?:.*\\\n)*.*)/.exec(readFileSync(join(bindings, 'Makefile'), 'utf8'))![1];
    const dtcFlags = flagLines.match(/-W\S+/g);
    const setup = JSON.stringify({ bindings, includePaths, processedSchema, dtc: this.run.dtc, dtcFlags });
    const driver = readFileSync(DRIVER);
    const asked = questions.map((question) => {
      const hash = createHash('sha256')
        .update(driver)
        .update(JSON.stringify([dtcFlags, question]));
      return { ...question, answer: join(this.answers, `${hash.digest('hex')}.json`) };
    });
    const open = asked.filter(({ answer }) => !existsSync(answer));
    if (open.length > 0) {
      const input = open.map((question) => `${JSON.stringify(question)}\n`).join('');
      // dtschema picks among a property's types in the order of a Python set, which depends on the hash seed.
      execFileSync(python, [DRIVER, setup], {
        input,
        stdio: ['pipe', 'inherit', 'inherit'],
        env: { ...process.env, PYTHONHASHSEED: '0' },
      });
    }
    return asked.map(({ answer }) => JSON.parse(readFileSync(answer, 'utf8')));
  }
}

export function toolsComplaining(complaints: Complaints): Tool[] {
  return (Object.keys(complaints) as Tool[]).filter((tool) => complaints[tool].length > 0);
}
