// The requests behind the views. Each names a file by `uri`, is about the board that the file is analysed in, and
// gives null if the file is gone.
import type { Location, Position } from 'vscode-languageserver';
import type { GraphFormat, GraphSelection, RegionKind, TreeMember } from '../features/views/vocabulary';

export { blobPathOf, decodedPathOf } from '../project/decoded-blobs';

export type { GraphFormat, GraphSelection };

export interface GraphText {
  board: string;
  text: string;
  brokenLinks: number;
  /** The graph is then only of what could be read. */
  hasSyntaxErrors: boolean;
}

export interface AddressRow {
  kind: RegionKind;
  /** Hexadecimal with `0x`, since JSON has no 64-bit numbers. */
  start: string;
  size: string;
  name: string;
  /** The `reg-names` entry, or what a window is for. */
  part?: string;
  path?: string;
  compatible?: string;
  enabled: boolean;
  depth: number;
  overlaps: string[];
  location: Location;
}

export interface AddressMap {
  board: string;
  rows: AddressRow[];
}

export interface TreeRow extends TreeMember {
  location: Location;
}

export interface MergedSource {
  text: string;
  /** For each line, where it was set. */
  origins: (Location | null)[];
}

/** By method: its parameters besides `uri`, and its result. */
export interface ViewRequests {
  /** The board's name, whether it is an overlay on a known base, and whether the file `other` is part of it. */
  'dtlens/viewedBoard': [{ other?: string }, { board: string; hasBase: boolean; hasOther: boolean }];
  'dtlens/graph': [GraphSelection & { format: GraphFormat }, GraphText];
  'dtlens/addressMap': [object, AddressMap];
  'dtlens/tree': [{ path: string }, TreeRow[]];
  /** With `withoutOverlay`, the base by itself. */
  'dtlens/mergedSource': [{ withoutOverlay?: boolean }, MergedSource];
  /** The path of the node at a place in the file `document`. */
  'dtlens/nodeAt': [{ document: string; position: Position }, string];
  'dtlens/locateNode': [{ path: string }, Location];
  /** Here `uri` is a blob's. A damaged one fails the request with a message for the user. */
  'dtlens/decodeBlob': [object, string];
}
