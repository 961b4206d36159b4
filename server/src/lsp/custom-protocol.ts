// What the server and our VS Code client say to each other beyond LSP. views-protocol.ts has the rest.
export type { BoardStatus, EndpointChoice, OldFindingsStatus } from '../features/views/vocabulary';

/** Of the read-only source that the client shows for a .dtb. */
export const BLOB_SCHEME = 'dtlens-blob';

/** Ours, and the one that other extensions and editors use. */
export const DTS_LANGUAGE_IDS = ['dts', 'devicetree'];

export const DTS_DOCUMENTS = ['file', 'untitled', BLOB_SCHEME].flatMap((scheme) =>
  DTS_LANGUAGE_IDS.map((language) => ({ scheme, language })),
);

export const BOOT_LANGUAGE_IDS = { script: 'uboot-script', environment: 'uboot-env' };

export const LANGUAGES = ['dts', 'yaml', 'c', 'boot'] as const;
export type Language = (typeof LANGUAGES)[number];

export const COMMANDS = {
  /** In the server. Arguments: the path of a .dtlens.json, and a folder. */
  addIncludePath: 'dtlens.addIncludePath',
  /** In the server. Arguments: the path of a .dtlens.json, `includePaths`, `kernel` or `defines`, and a value. */
  addSetting: 'dtlens.addSetting',
  /** In the client, these three. Argument: the path of a .dtlens.json. */
  pickIncludePath: 'dtlens.pickIncludePath',
  pickKernel: 'dtlens.pickKernel',
  pickDefine: 'dtlens.pickDefine',
  /** In the server. Arguments: a URI, and a position in an endpoint. */
  showPeer: 'dtlens.showPeer',
  /** In the server. The same arguments, and the far endpoint's path. Without that, the user is asked. */
  connect: 'dtlens.connect',
  /** In the client: the two above, at the cursor if there are no arguments. */
  goToPeer: 'dtlens.goToPeer',
  pickEndpoint: 'dtlens.connectEndpoint',
};

/** In the server. The first argument of each is the URI of a file or folder in a U-Boot tree. */
export const UBOOT_COMMANDS = {
  /** Also takes a name. Has the client apply the edit, and gives the URI of the new file. */
  createCommand: 'dtlens.uboot.createCommand',
  /** Gives the names of the boards that the file serves. */
  listBoards: 'dtlens.uboot.listBoards',
  /** Also takes one of those names, or null for all boards. */
  useBoard: 'dtlens.uboot.useBoard',
  /** Gives the URI of a board's -u-boot.dtsi, or of the board of such a file, or null. */
  counterpart: 'dtlens.uboot.counterpart',
};

export const METHODS = {
  /** Request: `{ uri }` gives a BoardStatus or null. */
  status: 'dtlens/status',
  /** Request: `{ uri }` gives the text that `dtlens doctor` prints, or null. */
  doctor: 'dtlens/doctor',
  /** Request: `{ uri }` gives the paths of the boards that the file can be analysed in, or the names of its targets. */
  boards: 'dtlens/boards',
  /** Request: `{ uri, board }`. */
  chooseBoard: 'dtlens/chooseBoard',
  /** Request: `{ uri, forFolder }` stores the overlay's base in .dtlens.json, and gives that file's path or null. */
  storeBase: 'dtlens/storeBase',
  /** Request: `{ uri, position }` gives the EndpointChoices for the endpoint there, or null. */
  freeEndpoints: 'dtlens/freeEndpoints',
  /** Request: `{ uri }` gives an OldFindingsStatus or null. */
  oldFindings: 'dtlens/oldFindings',
  /** Request: `{ uri }` of an open file gives a UbootStatus, or null if the file is not U-Boot's. */
  ubootStatus: 'dtlens/ubootStatus',
  /** Request: a DiffQuestion gives DiffTexts. */
  diff: 'dtlens/diff',
  /** Notification from the client: the user has come to trust the workspace. */
  trusted: 'dtlens/trusted',
  /** Notification from the server: the open files were checked again. */
  checked: 'dtlens/checked',
};

export interface UbootStatus {
  /** The language that suits the file, if its content shows it to be a script or an environment. */
  language?: string;
  isInTree: boolean;
  /** The board that the user chose, or that the tree is configured for. */
  board?: string;
}

export interface DiffQuestion {
  uri: string;
  against: { revision: string } | { uri: string };
}

/** The nodes that differ, as each side has them. */
export interface DiffTexts {
  old: string;
  now: string;
}

export interface InitializationOptions {
  /** The client has the commands and takes the notifications named here. */
  isOwnClient?: boolean;
  /** With `false`, git is not run. */
  isTrusted?: boolean;
  /** The `dtlens.*` settings, for a client that has no `workspace/configuration`. */
  settings?: unknown;
  /** The client sends only these, so the server declares only their features, and registers none later. */
  languages?: Language[];
}
