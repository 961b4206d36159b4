// Builds bindings and boards from the tables of cases, for the unit test and for the comparison with dt-validate.
//
// A name that starts with `x-` is private to its case, since types are shared by all bindings. `x#` is a phandle
// that no other case uses, and `T:uint32` is the `$ref` of that type.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { dedent } from '../fixture';
import { type Board, BOARDS } from './case-format';
import { RULE_CASES } from './rule-cases';
import { bindingText, openBindings } from './schema-fixture';
import { VALUE_CASES } from './value-cases';

/** One node on a board. Findings are written `node property code`. */
export interface Trial {
  rule: string;
  board: Board;
  body: string;
  /** Of a node that holds this one alone. */
  path: string;
  expected: string[];
}

const COUNTS = 'clock cooling dma gpio interconnect interrupt iommu mbox msi sound-dai widget'.split(' ');
const counts = (cells: number) => COUNTS.map((name) => `#${name}-cells = <${cells}>;`).join(' ');
const CELLS = '#address-cells = <1>; #size-cells = <1>;';
const ROOT = `model = "Test"; compatible = "test,board"; ${CELLS}
none: none { phandle = <100>; ${counts(0)} };
one: one { phandle = <101>; ${counts(1)} };
two: two { phandle = <102>; ${counts(2)} #address-cells = <1>; };
bare: bare { phandle = <103>; };
low { phandle = <3>; #dma-cells = <0>; };`;

function device(compatible: string, properties = '', rest = '') {
  const indented = dedent(`\ncompatible: { const: ${compatible} }`) + (properties && dedent(properties));
  return `properties:\n${indented.replace(/^(?=.)/gm, '  ')}${rest && dedent(rest)}`;
}

/** A rule that shows the value: `not` fails on exactly the one that is expected. */
function probeFor(value: unknown): [rule: string, code: string | undefined] {
  if (value === 'bytes') return ['{ type: [array, integer, boolean] }', 'type'];
  if (value === 'unjudged') return ['{ const: 12345 }', undefined];
  return [`{ not: { const: ${JSON.stringify(value)} } }`, 'not'];
}

/** Writes `bindings/` and a DTS file for each board, with the cases of `boards`. */
export function writeCases(folder: string, boards: readonly Board[] = BOARDS): Trial[] {
  const trials: Trial[] = [];
  const sources: Record<Board, string[]> = { plain: [], overlay: [], differences: [] };
  mkdirSync(join(folder, 'bindings'), { recursive: true });

  for (const [number, each] of [...RULE_CASES, ...VALUE_CASES].entries()) {
    const { rule, board = 'plain', bus = '', name = 'dev' } = each;
    if (!boards.includes(board)) continue;
    const own = (text: string) => text.replace(/\bx-/g, `case${number}-`).replace('x#', String(1000 + number));
    const addBinding = (id: string, rules: string) =>
      writeFileSync(join(folder, 'bindings', own(`${id}.yaml`)), own(bindingText(id, rules)));
    const addNode = (compatible: string, body: string, findings: string[]) => {
      const holder = `trial${trials.length}`;
      const expected = findings.map((finding) => {
        const [, child = '', property, code] = /^(?:(.*)\/)?(.*):(.*)$/.exec(own(finding))!;
        return `${posix.join(`/case${number}`, holder, name, child)} ${property} ${code}`;
      });
      trials.push({ rule, board, body, path: `/case${number}/${holder}`, expected: expected.sort() });
      sources[board].push(own(`${holder} { ${name} { compatible = "${compatible}"; ${body} }; };`));
    };

    addBinding('x-device', device('x-device', each.properties, each.rest));
    each.others?.forEach((rules, index) => addBinding(`x-other${index}`, rules));
    sources[board].push(`case${number} { ${bus}`);
    if ('nodes' in each) {
      for (const [body, findings] of Object.entries(each.nodes))
        addNode('x-device', body, findings.match(/\S+/g) ?? []);
    } else {
      for (const [index, [body, value]] of Object.entries(each.values).entries()) {
        const property = /([^\s;]+)(?: = [^;]*)?;$/.exec(body)![1];
        const [probe, code] = probeFor(value);
        addBinding(`x-probe${index}`, device(`x-probe${index}`, `'${property}': ${probe}`));
        addNode(`x-probe${index}`, body, code ? [`${property}:${code}`] : []);
      }
    }
    sources[board].push('};');
  }
  for (const board of BOARDS) {
    const header = board === 'overlay' ? '/dts-v1/;\n/plugin/;' : '/dts-v1/;';
    writeFileSync(join(folder, `${board}.dts`), `${header}\n/ {\n${ROOT}\n${sources[board].join('\n')}\n};\n`);
  }
  return trials;
}

/** What the core schemas say is left out, since ours and dtschema's word it differently. */
export function isCaseBinding(id: string) {
  return /\/case\d+-/.test(id);
}

/** dtlens's findings on each board. */
export async function checkCases(folder: string, schemas: string) {
  const { library, compileBoard } = await openBindings(folder, schemas);
  const findingsOn = (board: Board) =>
    library
      .validate(compileBoard(`${board}.dts`))
      .filter(({ schema }) => schema === undefined || isCaseBinding(schema))
      .map(({ node, property, code }) => `${node} ${property ?? ''} ${code}`);
  return new Map(BOARDS.map((board) => [board, findingsOn(board)]));
}

export function findingsOf(trial: Trial, all: string[]) {
  return all.filter((finding) => finding.startsWith(`${trial.path}/`)).sort();
}
