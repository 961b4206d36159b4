// Says in Markdown what a Raspberry Pi parameter does.
import { describe } from '../../checks/check';
import type { Compilation } from '../../devicetree/compilation';
import { bodyOf, pathFromTarget } from '../../devicetree/tree/fragments';
import {
  type Change,
  fragmentNumbered,
  type FragmentSwitch,
  type Parameter,
  type PropertyChange,
} from '../../devicetree/tree/parameters';
import { statementText } from '../dts/quotes';
import { inlineCode, paragraphs } from '../markdown';
import { shorten } from '../shorten';

const MAX_LINES = 20;
const MAX_QUOTED = 80;

const SWITCHES = {
  '+': 'Enables',
  '-': 'Disables',
  '=': 'If true enables, else disables,',
  '!': 'If false enables, else disables,',
};

export function parameterMarkdown(compilation: Compilation, { property, changes }: Parameter): string {
  const lines = changes.flatMap((change) => changeLines(compilation, change));
  const shown = [
    ...lines.slice(0, MAX_LINES),
    ...(lines.length > MAX_LINES ? [`and ${lines.length - MAX_LINES} more`] : []),
  ];
  const name = /([^/\\]*?)(-overlay)?\.\w+$/.exec(compilation.entry.path)?.[1];
  const use = `${compilation.tree.isPlugin ? `dtoverlay=${name},` : 'dtparam='}${property.name}=…`;
  return paragraphs(
    `A parameter, set in config.txt as ${inlineCode(use)}`,
    shown.map((line) => `- ${line}`).join('\n'),
  );
}

export function changeLines(compilation: Compilation, change: Change): string[] {
  if (change.kind === 'switches') return change.switches.map((each) => switchLine(compilation, each));
  const { name, phandle, replacement } = change;
  const node = phandle.reference?.node;
  const statement = node?.get(name)?.statement;
  const written =
    replacement && compilation.preprocessed.expanded.text.slice(replacement.extent.start, replacement.extent.end);
  const literal = written?.slice(written.indexOf('=') + 1).replace(/^"\s*,\s*<?|"$/g, '') ?? '';
  const sentences = [
    effectOf(change, inlineCode(node ? describe(node) : `&${phandle.reference?.target ?? phandle.value}`)),
    replacement?.kind === 'literal' && `The value is always ${inlineCode(shorten(literal || '""', MAX_QUOTED))}`,
    replacement?.kind === 'table' && `The value is looked up among ${replacement.keys.map(inlineCode).join(', ')}`,
    statement && `Default: ${inlineCode(shorten(statementText(compilation, statement), MAX_QUOTED))}`,
  ];
  return [sentences.filter(Boolean).join('. ')];
}

export function switchLine({ tree }: Compilation, { sign, number }: FragmentSwitch): string {
  const fragment = fragmentNumbered(tree.root, number);
  const body = fragment && bodyOf(fragment);
  const about = body ? `, for ${inlineCode(pathFromTarget(body))}` : ", which doesn't exist";
  return `${SWITCHES[sign]} ${inlineCode(fragment?.name ?? `fragment@${number}`)}${about}`;
}

function effectOf({ kind, name, bits, offset }: PropertyChange, node: string): string {
  const property = `${inlineCode(name)} of ${node}`;
  switch (kind) {
    case 'integer': {
      const alsoName = name === 'reg' && !Number(offset) ? ', and its unit address' : '';
      return `Sets the ${bits} bits at byte ${Number(offset)} of ${property}${alsoName}`;
    }
    case 'boolean':
      return `If true adds, else removes, ${property}`;
    case 'inverted':
      return `If false adds, else removes, ${property}`;
    case 'bytes':
      return `Sets ${property} to bytes, given in hexadecimal`;
    default:
      if (name === 'name') return `Renames ${node}`;
      if (name === 'status') return `Enables or disables ${node}`;
      return name === 'bootargs' ? `Appends to ${property}` : `Sets ${property} to a string`;
  }
}
