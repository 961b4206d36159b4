// Runs dtschema on DTBs, and caches its answers by the DTB's hash.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const DRIVER = join(__dirname, 'reference.py');
/** dtschema picks among a property's types in the order of a Python set, which otherwise changes from run to run. */
const QUIETLY = { env: { ...process.env, PYTHONHASHSEED: '0' }, stdio: 'pipe', maxBuffer: 2 ** 30 } as const;

/** One error of dt-validate's, as reference.py writes it. */
export interface ReferenceError {
  /** The node that the schema was applied to, and the children that lead from there to the error. */
  node: string;
  below: string[];
  property: string | null;
  path: (string | number)[];
  schema: string;
  keyword: string;
  message: string;
  untyped: boolean;
  consequences: string[];
}

export interface ReferenceAnswer {
  crash?: string;
  errors: ReferenceError[];
}

function sha256(...parts: (string | Buffer)[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');
}

/** The Python that has dtschema, which under pipx isn't the one on the PATH. */
function findPython(): string {
  const command = (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, 'dt-validate'))
    .find((path) => existsSync(path));
  if (!command) throw new Error('dt-validate is not on the PATH; install dtschema from PyPI');
  return /^#!(\S*python[\d.]*)\s/.exec(readFileSync(command, 'latin1'))?.[1] ?? 'python3';
}

export class Reference {
  readonly version: string;
  readonly coreSchemas: string;
  readonly python = findPython();
  readonly processedSchema: string;
  private readonly answers: string;
  private readonly pending = new Set<string>();

  constructor(bindings: string, cacheFolder: string) {
    const question = 'import dtschema; print(dtschema.__version__); print(dtschema.__path__[0])';
    const [version, home] = execFileSync(this.python, ['-c', question], { encoding: 'utf8' }).split('\n');
    this.version = version;
    this.coreSchemas = join(home, 'schemas');
    const texts = readdirSync(bindings, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.yaml'))
      .sort()
      .map((name) => readFileSync(join(bindings, name)));
    const folder = join(cacheFolder, `dt-validate-${sha256(version, ...texts).slice(0, 12)}`);
    this.answers = join(folder, sha256(readFileSync(DRIVER)).slice(0, 12));
    mkdirSync(this.answers, { recursive: true });
    this.processedSchema = join(folder, 'processed-schema.json');
    if (!existsSync(this.processedSchema)) {
      execFileSync('dt-mk-schema', ['-j', '-o', `${this.processedSchema}.part`, bindings], QUIETLY);
      renameSync(`${this.processedSchema}.part`, this.processedSchema);
    }
  }

  /** Queues a DTB, and returns the key to pass to `answer`. */
  ask(dtb: Buffer): string {
    const path = join(this.answers, `${sha256(dtb)}.dtb`);
    if (!existsSync(`${path}.json`)) {
      writeFileSync(path, dtb);
      this.pending.add(path);
    }
    return path;
  }

  /** The first call answers all that is queued, in one process. */
  answer(ticket: string): ReferenceAnswer {
    if (this.pending.size > 0) {
      const input = [...this.pending].map((path) => `${path}\n`).join('');
      execFileSync(this.python, [DRIVER, this.processedSchema], { ...QUIETLY, input });
      for (const path of this.pending) rmSync(path);
      this.pending.clear();
    }
    return JSON.parse(readFileSync(`${ticket}.json`, 'utf8'));
  }

  /** How the plain dt-validate command's errors differ from the driver's. There must be no difference. */
  differencesFromCommand(dtb: Buffer): string[] {
    const ticket = this.ask(dtb);
    const { errors } = this.answer(ticket);
    const output = `${ticket}.plain.json`;
    if (!existsSync(output)) {
      writeFileSync(ticket, dtb);
      execFileSync('dt-validate', ['-s', this.processedSchema, '--json-output', output, ticket], QUIETLY);
      rmSync(ticket);
    }
    // The driver shortens messages, so they are compared by their endings.
    const line = (node: string, path: unknown[], schema: string, message: string): string =>
      `${node} ${path.join(':')} ${schema} ${message.split(' not match any of the regexes')[0].slice(-60)}`;
    const plain = new Set<string>(
      JSON.parse(readFileSync(output, 'utf8'))
        .filter((error) => error.type === 'validation')
        .map((error) => line(error.node, error.property_path, error.schema, error.message)),
    );
    const driven = new Set(
      errors
        .filter((error) => error.schema !== 'generated-compatibles')
        .map((error) => line(error.node, error.path, error.schema, error.message)),
    );
    return [
      ...[...plain].filter((each) => !driven.has(each)).map((each) => `only the command: ${each}`),
      ...[...driven].filter((each) => !plain.has(each)).map((each) => `only the driver: ${each}`),
    ];
  }
}
