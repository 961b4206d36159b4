// Writes both halves of a link, with any labels that they need.
import { describe } from '../../../checks/check';
import { type Compilation, locate } from '../../../devicetree/compilation';
import { deviceOf, remoteOf } from '../../../devicetree/tree/graph';
import type { NodeBlock } from '../../../devicetree/parse/statements';
import { addMembersFix } from '../../../devicetree/tree/source-edits';
import type { DtNode } from '../../../devicetree/tree/tree';
import { fileKind } from '../../../files/file-kinds';
import type { Edit } from '../../../findings/finding';
import type { SourceFile } from '../../../text/source-file';
import type { Action } from '../../language-support';
import type { Query } from '../query';
import { deviceName, endpointAt, isConnected, isGraphEndpoint, peerOf } from './endpoints';

const MAX_ACTIONS = 6;

interface Candidate {
  /** A free endpoint, or a port that has none yet. */
  node: DtNode;
  title: string;
}

interface LinkEnd {
  /** The endpoint, or the port that is to get one. */
  node: DtNode;
  isPort: boolean;
  label: string;
  needsLabel: boolean;
}

/** The likeliest first: the other half of a half-made link, then the endpoints of enabled devices. */
export function candidatesFor(compilation: Compilation, near: DtNode): Candidate[] {
  const { tree } = compilation;
  const half = peerOf(compilation, near);
  const isFree = (node: DtNode): boolean => (remoteOf(tree, node) ?? near) === near;
  const rank = (node: DtNode): number => (node === half ? 0 : (node.enabled ? 1 : 3) + Number(isEmptyPort(node)));
  return tree.nodes
    .filter((node) => (isGraphEndpoint(node) ? isFree(node) && node.parent !== near.parent : isEmptyPort(node)))
    .sort((a, b) => rank(a) - rank(b))
    .map((node) => {
      const device = deviceOfEnd(node);
      const own = node.labels.length > 0 ? describe(node) : node.path.slice(device.path.length + 1);
      return { node, title: `${own} of ${deviceName(device)}${node.enabled ? '' : ' (disabled)'}` };
    });
}

/** Offered on an endpoint that isn't linked both ways. The Connect command lists all candidates. */
export function connectActions({ compilation, file, offset }: Query): Action[] {
  const near = endpointAt(compilation, file, offset);
  if (!near || isConnected(compilation, near)) return [];
  return candidatesFor(compilation, near)
    .slice(0, MAX_ACTIONS)
    .map(({ node, title }) => ({ title: `Connect to ${title}`, edits: connect(compilation, file, near, node) }));
}

/** The ports of a switch or a SATA controller aren't graph ports. They are told apart by having other properties. */
function isEmptyPort({ baseName, children, properties, parent, blocks }: DtNode): boolean {
  const isBare = [...properties.keys()].every((name) => /^(reg|phandle|#address-cells|#size-cells)$/.test(name));
  const isInGraph = parent !== undefined && (/^((in|out)-)?ports$/.test(parent.name) || !properties.has('reg'));
  return baseName === 'port' && children.length === 0 && blocks.length > 0 && isBare && isInGraph;
}

function deviceOfEnd(node: DtNode): DtNode {
  if (!isEmptyPort(node)) return deviceOf(node);
  return /ports$/.test(node.parent!.name) ? (node.parent!.parent ?? node.parent!) : node.parent!;
}

/** All edits go into one file, so that one board's link never lands in an SoC file that other boards share. */
export function connect(compilation: Compilation, file: SourceFile, near: DtNode, far: DtNode): Edit[] {
  const taken = new Set(compilation.tree.labels.keys());
  const [one, other] = [endOf(near, taken), endOf(far, taken)];
  const edited = fileToEdit(compilation, file, [near, far]);
  const edits: Edit[] = [];
  const appended: string[] = [];
  for (const [end, peer] of [
    [one, other],
    [other, one],
  ]) {
    if (!end.needsLabel && remoteOf(compilation.tree, end.node) === peer.node) continue;
    const link = `remote-endpoint = <&${peer.label}>;`;
    const inPlace = editInPlace(compilation, edited, end, link);
    if (inPlace) edits.push(...inPlace);
    else appended.push(extension(compilation, end, link));
  }
  if (appended.length === 0) return edits;
  const { length } = edited.text;
  const text = (edited.text.endsWith('\n') ? '' : '\n') + appended.map((block) => `\n${block}\n`).join('');
  const span = { file: edited, start: length, end: length };
  return [...edits, { span, newText: text.replaceAll('\n', edited.lineEnding) }];
}

function endOf(node: DtNode, taken: Set<string>): LinkEnd {
  const isPort = isEmptyPort(node);
  const target = node.blocks[0].target?.target;
  const known = isPort ? undefined : (node.labels.at(-1)?.name ?? (target?.includes('/') ? undefined : target));
  if (known !== undefined) return { node, isPort, label: known, needsLabel: false };
  const [device, port] = [deviceOfEnd(node), isPort ? node : node.parent!];
  const owner =
    port.labels.at(-1)?.name ??
    (device.labels.at(-1)?.name ?? device.baseName) + (port.unitAddress && `_port${port.unitAddress}`);
  const stem = `${owner}_ep${isPort ? '' : node.unitAddress}`.replace(/\W+/g, '_').replace(/^(?=\d)/, '_');
  let label = stem;
  for (let suffix = 2; taken.has(label); suffix++) label = `${stem}_${suffix}`;
  taken.add(label);
  return { node, isPort, label, needsLabel: true };
}

/** The current file, if both ends are defined by its end and not overridden later. Otherwise the board's .dts. */
function fileToEdit(compilation: Compilation, file: SourceFile, ends: DtNode[]): SourceFile {
  const last = compilation.parsed.topLevel.findLast((block) => locate(compilation, block).file === file);
  const isSettled = (node: DtNode): boolean =>
    last !== undefined &&
    [node.blocks[0], ...node.labels.slice(-1), node.get('remote-endpoint')?.statement].every(
      (part) => !part || part.start < last.end,
    );
  return ends.every(isSettled) ? file : compilation.entry;
}

function editInPlace(compilation: Compilation, edited: SourceFile, end: LinkEnd, link: string): Edit[] | undefined {
  const { expanded } = compilation.preprocessed;
  const isEditable = (block: NodeBlock): boolean =>
    expanded.isTyped(block) &&
    locate(compilation, block).file === edited &&
    (!end.needsLabel || end.isPort || block.name !== '');
  const old = end.node.get('remote-endpoint')?.statement;
  const block = end.node.blocks.findLast(isEditable);
  if (!block || (old && old.start > block.end)) return undefined;
  const header = locate(compilation, block.nameExtent);
  const label =
    end.needsLabel && !end.isPort ? [{ span: { ...header, end: header.start }, newText: `${end.label}: ` }] : [];
  if (old && block.statements.includes(old))
    return expanded.isTyped(old) ? [...label, { span: locate(compilation, old), newText: link }] : undefined;

  const gap = block.statements.length > 0 ? [''] : [];
  const lines = end.isPort ? [...gap, `${end.label}: endpoint {`, `\t${link}`, '};'] : [link];
  const [fix] = addMembersFix(compilation, block, '', lines);
  return fix && [...label, ...fix.edits];
}

/** A top-level block that reaches the endpoint from the nearest label above it. */
function extension({ tree, entry }: Compilation, { node, isPort, label, needsLabel }: LinkEnd, link: string): string {
  const headers = isPort ? [`${label}: endpoint`] : [];
  let above = node;
  for (; above.labels.length === 0 && above.parent; above = above.parent) {
    if (above.blocks[0]?.target) break;
    headers.push(above === node && needsLabel && !isPort ? `${label}: ${above.name}` : above.name);
  }
  const isOverlay = tree.isPlugin || fileKind(entry.path) === 'overlay';
  // Where the base isn't known, a block's target is all that names its node.
  const target = above.labels.at(-1)?.name ?? above.blocks[0]?.target?.target;
  headers.push(
    target === undefined ? (isOverlay ? '&{/}' : '/') : target.includes('/') ? `&{${target}}` : `&${target}`,
  );
  return headers.reduce((inner, header) => `${header} {\n${inner.replace(/^/gm, '\t')}\n};`, link);
}
