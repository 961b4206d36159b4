// Without a usable `stdout-path`, and with no `console=` on its command line, Linux boots in silence.
import { replacing } from '../../devicetree/parse/reporter';
import type { DtNode, DtProperty } from '../../devicetree/tree/tree';
import { nearestName } from '../../text/nearest-name';
import { type Check, type CheckedTree, defineCheck, describe, setHere } from '../check';
import { disablingStatus, enablingRepair } from './enabling';
import { lastWritten } from './last-written';

interface Console {
  property: DtProperty;
  /** An alias or a path. */
  name: string;
  /** Such as `:115200n8`. */
  options: string;
  node: DtNode | undefined;
}

function consoleOf({ tree: { root }, isWholeBoard }: CheckedTree): Console | undefined {
  const chosen = root.child('chosen');
  const property = chosen?.get('stdout-path') ?? chosen?.get('linux,stdout-path');
  const [, name, options] = /^([^:]+)(.*)/s.exec(property?.strings?.[0] ?? '') ?? [];
  if (!isWholeBoard || !property || name === undefined) return undefined;
  const path = name.replace(/^[^/]+/, (alias) => root.child('aliases')?.get(alias)?.strings?.[0] ?? alias);
  return { property, name, options, node: path.startsWith('/') ? findLikeLibfdt(root, path) : undefined };
}

/** U-Boot and Linux's early console let a path leave out unit addresses. */
function findLikeLibfdt(root: DtNode, path: string): DtNode | undefined {
  let node: DtNode | undefined = root;
  for (const name of path.split('/').filter(Boolean))
    node = node?.child(name) ?? node?.children.find(({ baseName }) => baseName === name);
  return node;
}

/** The alias or path that was likely meant: that of the node with this label or name, or the only enabled UART. */
function meantName({ tree }: CheckedTree, written: string): string | undefined {
  const aliases = [...(tree.root.child('aliases')?.properties.values() ?? [])];
  const last = written.slice(written.lastIndexOf('/') + 1).replace(/^&/, '');
  const address = last.split('@')[1];
  const uarts = tree.nodes.filter((node) => /^(serial|uart)/.test(node.name) && node.get('compatible') && node.enabled);
  const atAddress = uarts.filter(({ unitAddress }) => unitAddress === address);
  const [meant, rival] = tree.labels.has(last) ? [tree.labels.get(last)] : atAddress.length > 0 ? atAddress : uarts;
  if (meant && !rival) return aliases.findLast(({ strings }) => strings?.[0] === meant.path)?.name ?? meant.path;
  // Another number is another UART, and nothing says which is wired to the connector.
  const sameNumber = aliases.map(({ name }) => name).filter((name) => name.at(-1) === written.at(-1));
  return nearestName(written, sameNumber, 2);
}

export const CONSOLE_CHECKS: Check[] = [
  defineCheck('lint', 'missing-console', {
    about: '`stdout-path` names an alias or a node that the board lacks.',
    example: 'aliases { serial0 = &uart; };\nchosen { stdout-path = "serial«2→0»:115200n8"; };\nuart: serial { };',
    run(checked, fail) {
      const { property, name, options, node } = consoleOf(checked) ?? {};
      // A reference to no node is dtc's error.
      if (!property || name === undefined || node || property.parts[0].kind !== 'string') return;
      const alias = checked.tree.root.child('aliases')?.get(name);
      const problem = alias
        ? `the alias ${name} leads to no node`
        : name.includes('/')
          ? `there is no node ${name}`
          : checked.tree.labels.has(name.replace(/^&/, ''))
            ? `${name} is a label, and a string can hold only an alias or a path`
            : `/aliases has no ${name}`;
      const meant = meantName(checked, name);
      const blamed = lastWritten(property, alias);
      const at = property.parts[0];
      fail(blamed, `stdout-path selects no console: ${problem}`, {
        at: blamed.valueExtent,
        repair: meant && !alias ? replacing(`Change to "${meant}${options}"`, at, `"${meant}${options}"`) : undefined,
        involves: [checked.tree.root.child('aliases')],
      });
    },
  }),
  defineCheck('lint', 'disabled-console', {
    about: '`stdout-path` names a disabled device. Not in a boot loader, which uses it all the same.',
    example: 'chosen { stdout-path = &uart; };\nuart: serial { status = "«disabled→okay»"; };',
    run(checked, fail) {
      const { property, name = '', node } = consoleOf(checked) ?? {};
      const status = node && disablingStatus(node);
      if (!property || !status || checked.board.isForBootLoader) return;
      const blamed = lastWritten(property, status, checked.tree.root.child('aliases')?.get(name));
      const cause = status.node === node ? 'is disabled' : `is in the disabled ${describe(status.node)}`;
      fail(blamed, `stdout-path selects ${describe(node)} as the console, but it ${cause}`, {
        at: blamed.valueExtent,
        related: blamed === status ? setHere(property, property.valueExtent) : setHere(status, status.valueExtent),
        repair: enablingRepair(checked.compilation, status, blamed),
        involves: [node],
      });
    },
  }),
];
