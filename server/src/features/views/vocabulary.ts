// What the views and their requests have in common. The webviews import these types, so this file imports nothing.

export const GRAPH_FORMATS = ['svg', 'dot', 'mermaid', 'json'] as const;
export type GraphFormat = (typeof GRAPH_FORMATS)[number];

export interface GraphSelection {
  hideDisabled?: boolean;
  /** Keeps the pipelines in which a device has this text in its name, path or compatible string. */
  filter?: string;
}

export type RegionKind = 'memory' | 'reserved' | 'window' | 'device';

export interface TreeMember {
  kind: 'node' | 'property';
  name: string;
  /** Of the node, or of the property's node. */
  path: string;
  /** A node's labels and first compatible string, or a property's value. */
  detail: string;
  /** Why the node is off, such as `disabled` or `in a disabled node`. */
  off?: string;
  hasChildren: boolean;
}

export interface GraphText {
  board: string;
  text: string;
  brokenLinks: number;
  /** The graph is then only of what could be read. */
  hasSyntaxErrors: boolean;
}

export interface AddressEntry {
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
}

export interface ViewedBoard {
  board: string;
  /** It is an overlay on a known base. */
  hasBase: boolean;
  /** The other file that the request named is part of it. */
  hasOther: boolean;
}

export interface EndpointChoice {
  title: string;
  path: string;
}

export interface BoardStatus {
  /**
   * `board`: the file is one. `included`: it is analysed in `board`. `overlay`: on `board`, if it has a base.
   * `target`: the build appends it to a board, and `board` is the name of that target.
   */
  role: 'board' | 'included' | 'overlay' | 'target' | 'alone';
  board: string | undefined;
  /** Where an overlay's base or target came from. */
  origin?: { words: string; isGuess: boolean; isStored: boolean };
  tree: string;
}

export interface OldFindingsStatus {
  /** The setting `oldFindings`. */
  shown: 'faint' | 'full';
  /** How many of the board's findings are faint. */
  faint: number;
}

export interface PinUser<Place> {
  /** A label with its `&`, or else a path. */
  owner: string;
  path: string;
  /** The pin's function, or the property that names the line. */
  function: string;
  /** Why this use doesn't take the pin, such as `sleep state`. */
  note?: string;
  place: Place;
}

export interface PinRow<Place> {
  /** A pin's name or a line's number. */
  name: string;
  /** The pin behind a line. */
  pin?: string;
  /** From `gpio-line-names`. */
  label?: string;
  /** `shared` has two users, which may be meant. */
  status: 'conflict' | 'shared' | 'used' | 'free' | 'reserved';
  users: PinUser<Place>[];
}

export interface PinTable<Place> {
  kind: 'pins' | 'lines';
  name: string;
  path: string;
  compatible?: string;
  /** What the tree doesn't tell about this controller. */
  note?: string;
  place: Place;
  rows: PinRow<Place>[];
}

export interface PinSelection {
  filter?: string;
  onlyConflicts?: boolean;
  hideFree?: boolean;
}

/** Something in RAM or on a flash chip. */
export interface MapRow<Place> {
  kind: string;
  name: string;
  /** In hexadecimal, with `0x`. Null where only a build or a boot can tell. */
  start: string;
  size: string | null;
  /** For an image: the distance to the next thing that it must not reach. */
  room: string | null;
  /** The same two for people, such as `4 MiB`. Empty if unknown. */
  sizeText: string;
  roomText: string;
  place?: Place;
}

/** What a script or a variable does when it runs. */
export interface BootOutcome<Place> {
  /** The U-Boot board that it was followed for. */
  board: string | null;
  /** The variable that is run. Empty for a script file. */
  entry: string;
  /** `depth` counts the `run`s around a step. One that isn't certain lies behind a test that only the board can decide. */
  steps: { command: string; depth: number; isCertain: boolean; place: Place }[];
  /** Each different way in which a kernel may start. A script that starts none has one with no `command`. */
  boots: { command: string | null; bootargs: string[]; ram: MapRow<Place>[] }[];
  flash: { device: string; rows: MapRow<Place>[] }[];
  /** The limit at which following stopped, as a sentence. */
  limit: string | null;
}
