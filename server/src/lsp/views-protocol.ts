// The requests behind the views. Each names a file by `uri`, is about the board that the file is analysed in, and
// gives null if the file is gone.
import type { Location, Position } from 'vscode-languageserver';
import type {
  AddressEntry,
  BootOutcome,
  GraphFormat,
  GraphSelection,
  GraphText,
  PinTable,
  TreeMember,
  ViewedBoard,
} from '../features/views/vocabulary';

export { blobPathOf, decodedPathOf } from '../project/decoded-blobs';

export type { GraphFormat, GraphSelection, GraphText };

export interface AddressRow extends AddressEntry {
  location: Location;
}

export interface AddressMap {
  board: string;
  rows: AddressRow[];
}

export interface BoardPinTables {
  board: string;
  tables: PinTable<Location>[];
}

export interface BootView {
  /** The variables that can be followed. A script file itself has an empty name. */
  entries: string[];
  outcome: BootOutcome<Location> | null;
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
  'dtlens/viewedBoard': [{ other?: string }, ViewedBoard];
  'dtlens/graph': [GraphSelection & { format: GraphFormat }, GraphText];
  'dtlens/addressMap': [object, AddressMap];
  'dtlens/pins': [object, BoardPinTables];
  'dtlens/tree': [{ path: string }, TreeRow[]];
  /** With `withoutOverlay`, the base by itself. */
  'dtlens/mergedSource': [{ withoutOverlay?: boolean }, MergedSource];
  /** The path of the node at a place in the file `document`. */
  'dtlens/nodeAt': [{ document: string; position: Position }, string];
  'dtlens/locateNode': [{ path: string }, Location];
  /** Here `uri` is a blob's. A damaged one fails the request with a message for the user, and a text gives null. */
  'dtlens/decodeBlob': [object, string];
  /** Here `uri` is an open script's, environment's, header's or defconfig's. */
  'dtlens/boot': [{ entry?: string }, BootView];
}
