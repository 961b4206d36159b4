// Reads the cases of test/dtc-cases and runs them against dtlens. docs/dtc.md describes their format.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DTC_CHECKS } from '../../server/src/checks/dtc/dtc-checks';
import type { DtcTrait } from '../../server/src/checks/dtc/dtc-edition';
import { checkTree } from '../../server/src/checks/tree-checks';
import { applyCompiledOverlay, OverlayError } from '../../server/src/devicetree/blob/apply-compiled-overlay';
import { readDtb } from '../../server/src/devicetree/blob/dtb-reader';
import { writeDtb } from '../../server/src/devicetree/blob/dtb-writer';
import { compile } from '../../server/src/devicetree/compiler';
import type { DeviceTree } from '../../server/src/devicetree/tree/tree';
import { FileStore } from '../../server/src/files/file-store';
import type { Finding } from '../../server/src/findings/finding';
import { startNodeHost } from '../../server/src/host/node-host';
import { SourceFile, type Span } from '../../server/src/text/source-file';

const FOLDER = join(__dirname, '../dtc-cases');
const HEADER = /^(flags|traits|has|lacks|show|dtc): (.*)\n/gm;

export interface Source {
  text: string;
  flags: string[];
}

export interface DtcCase {
  title: string;
  headers: Partial<Record<string, string>>;
  /** The board, and then any overlays. */
  sources: Source[];
  showsTree: boolean;
  expected: string;
}

const words = (text = '') => text.split(' ').filter(Boolean);

export function readDtcCases(): DtcCase[] {
  return readdirSync(FOLDER).flatMap((name) =>
    readFileSync(join(FOLDER, name), 'utf8')
      .split(/^=== /m)
      .slice(1)
      .map((text) => {
        const [, title, body, expected] = /^(.*)\n([^]*?)^---\n([^]*)/m.exec(text)!;
        const headers = Object.fromEntries([...body.matchAll(HEADER)].map(([, key, value]) => [key, value]));
        const sources = `${headers.flags ?? ''}\n${body.replace(HEADER, '')}`.split(/^\+\+\+/m).map((part) => {
          const [flags, ...lines] = part.split('\n');
          return { flags: words(flags), text: ['/dts-v1/;', ...lines].join('\n') };
        });
        const showsTree = headers.show === 'tree' || sources.length > 1;
        return { title: `${name}: ${title}`, headers, sources, showsTree, expected: expected.trim() };
      }),
  );
}

function compileSource({ text, flags }: Source) {
  return compile(new SourceFile('/case.dts', text), new FileStore(startNodeHost()), {
    includePaths: [],
    symbols: flags.includes('-@'),
  });
}

/** One line for each node, with its properties in order. */
export function listTree({ root }: DeviceTree) {
  const show = (bytes: Buffer) => {
    const text = bytes.toString('latin1');
    if (/^([ -~]+\0)+$/.test(text)) return `="${text.slice(0, -1).replaceAll('\0', '","')}"`;
    if (bytes.length % 4 !== 0) return `=[${bytes.toString('hex')}]`;
    const cells = Array.from({ length: bytes.length / 4 }, (_, index) => bytes.readUInt32BE(4 * index).toString(16));
    return cells.length > 0 ? `=<${cells.join(' ')}>` : '';
  };
  return root
    .subtree()
    .map(({ path, properties }) => [path, ...[...properties.values()].map((p) => p.name + show(p.bytes))].join(' '))
    .join('\n');
}

/** With `asBlobs`, each source is written as a DTB and read back before it is used. */
export function treeResult({ sources }: DtcCase, asBlobs: boolean) {
  const compilations = sources.map(compileSource);
  const findings = compilations.flatMap((compilation) => compilation.findings);
  if (findings.length > 0) return findings.map(describeFinding).join('\n');
  const [base, ...overlays] = compilations.map(({ tree }) => (asBlobs ? readDtb(writeDtb(tree)) : tree));
  try {
    for (const overlay of overlays) applyCompiledOverlay(base, overlay);
  } catch (error) {
    if (error instanceof OverlayError) return `refused: ${error.message}`;
    throw error;
  }
  return listTree(base);
}

/** In the order of their places, since the order in which checks run is no part of a case. */
export function findingsResult({ sources: [source], headers }: DtcCase) {
  const compilation = compileSource(source);
  const [has, lacks] = [words(headers.has), words(headers.lacks)];
  const codes = DTC_CHECKS.filter(({ code, isRecent }) => (isRecent ? has.includes(code) : !lacks.includes(code)));
  const dtcEdition = {
    traits: new Set(words(headers.traits) as DtcTrait[]),
    checks: has.length + lacks.length > 0 ? new Set(codes.map(({ code }) => code)) : undefined,
  };
  const dtcFlags = source.flags.filter((flag) => flag !== '-@');
  return [...compilation.findings, ...checkTree(compilation, { dtcFlags, dtcEdition, describesHardware: false })]
    .sort((a, b) => a.span.start - b.span.start || a.code.localeCompare(b.code))
    .map(describeFinding)
    .join('\n');
}

function describeFinding({ severity, code, node, property, span, message, related = [], fixes = [] }: Finding) {
  const place = ({ file, start, end }: Span) => `${file.positionAt(start).line}«${file.text.slice(start, end)}»`;
  return [
    `${severity} ${code} ${node}${property ? `:${property}` : ''} ${place(span)} ${message}`,
    ...related.map((other) => `  see ${place(other.span)} ${other.message}`),
    ...fixes.map(({ title, edits }) =>
      [`  fix ${title}:`, ...edits.map((edit) => `${place(edit.span)}→${JSON.stringify(edit.newText)}`)].join(' '),
    ),
  ].join('\n');
}
