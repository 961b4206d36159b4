// Which features we claim for which files. An editor takes some features, such as semantic tokens, the call hierarchy
// and formatting, from one server only, so a claim that we don't honour takes them from clangd or a YAML server.
import { parse, sep } from 'node:path';
import {
  BulkRegistration,
  CodeActionKind,
  type Disposable,
  type DocumentSelector,
  RegistrationType,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import { COMMANDS, DTS_DOCUMENTS, type Language, LANGUAGES, UBOOT_COMMANDS } from './custom-protocol';
import { pathOf } from './documents';
import { TOKEN_LEGEND } from './marks';
import type { Session } from './session';

interface Feature {
  /** Where we give it: `yaml` stands for bindings, `c` for U-Boot's and Zephyr's files, and `boot` for boot scripts. */
  languages: readonly Language[];
  options?: object;
  /** Replace `options`. In C, our trigger characters would set off clangd's pop-ups too. */
  optionsIn?: Partial<Record<Language, object>>;
  /** These two are given only where they don't follow from the feature's name. */
  provider?: string;
  method?: string;
}

const DTS: Language[] = ['dts'];
const DTS_AND_BINDINGS: Language[] = ['dts', 'yaml'];

/** By their names in the client's capabilities. */
const FEATURES = {
  codeAction: {
    languages: LANGUAGES,
    options: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.Refactor] },
  },
  completion: {
    languages: LANGUAGES,
    options: { triggerCharacters: ['&', '"', '<', '/'], resolveProvider: true },
    optionsIn: { c: { resolveProvider: true }, boot: { triggerCharacters: ['$', '{', ' '], resolveProvider: true } },
  },
  definition: { languages: LANGUAGES },
  documentSymbol: { languages: LANGUAGES },
  hover: { languages: LANGUAGES },
  inlayHint: { languages: LANGUAGES },
  references: { languages: LANGUAGES },
  signatureHelp: {
    languages: LANGUAGES,
    options: { triggerCharacters: ['(', ',', '<', ' '] },
    optionsIn: { c: { triggerCharacters: ['(', ','] } },
  },
  declaration: { languages: DTS_AND_BINDINGS },
  documentHighlight: { languages: DTS_AND_BINDINGS },
  documentLink: { languages: DTS_AND_BINDINGS, options: {} },
  foldingRange: { languages: DTS_AND_BINDINGS },
  implementation: { languages: DTS_AND_BINDINGS },
  semanticTokens: { languages: DTS_AND_BINDINGS, options: { legend: TOKEN_LEGEND, full: true } },
  callHierarchy: { languages: DTS, method: 'prepareCallHierarchy' },
  codeLens: { languages: DTS, options: {} },
  formatting: { languages: DTS, provider: 'documentFormattingProvider' },
  rangeFormatting: { languages: DTS, provider: 'documentRangeFormattingProvider' },
  rename: { languages: DTS, options: { prepareProvider: true } },
  selectionRange: { languages: DTS },
} satisfies Record<string, Feature>;

type FeatureName = keyof typeof FEATURES;
const FEATURE_NAMES = Object.keys(FEATURES) as FeatureName[];

/** Other editors may have any language id for these files. */
const DTS_BY_NAME = { scheme: 'file', pattern: '**/*.{dts,dtsi,dtso,overlay,keymap,its}' };

export class Capabilities {
  /** The features that are registered with a document selector. The others are declared for all files. */
  private readonly scoped: FeatureName[];
  /** By URI. Only a file's text and place tell whether it is a binding or U-Boot's, which no fixed selector can. */
  private readonly fileClaims = new Map<string, Promise<Disposable | void>>();

  constructor(private readonly session: Session) {
    const { client, options } = session;
    const dynamic = FEATURE_NAMES.filter((name) => client.textDocument?.[name]?.dynamicRegistration);
    if (options.languages) this.scoped = [];
    else if (dynamic.length === FEATURE_NAMES.length) this.scoped = dynamic;
    // Neovim can scope only some. At each registration it sets up all buffers by what the current one supports, so
    // such a client gets a single registration, of what would do harm outside devicetrees.
    else this.scoped = dynamic.filter((name) => FEATURES[name].languages === DTS);
  }

  /** For the answer to `initialize`. */
  get declared(): ServerCapabilities {
    const served = this.session.options.languages ?? LANGUAGES;
    const providers = FEATURE_NAMES.filter((name) => !this.scoped.includes(name)).flatMap((name) => {
      const { languages, provider = `${name}Provider` }: Feature = FEATURES[name];
      const language = languages.find((each) => served.includes(each));
      // Neovim shows one server's outline, and our list of commands would replace clangd's functions.
      if (!language || (language === 'c' && name === 'documentSymbol')) return [];
      return [[provider, optionsOf(name, language) ?? true]];
    });
    return {
      ...Object.fromEntries(providers),
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      workspaceSymbolProvider: true,
      executeCommandProvider: {
        commands: [
          COMMANDS.addIncludePath,
          COMMANDS.addSetting,
          COMMANDS.showPeer,
          COMMANDS.connect,
          ...Object.values(UBOOT_COMMANDS),
        ],
      },
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    };
  }

  claimDevicetrees(): void {
    void this.register('dts', this.session.options.isOwnClient ? DTS_DOCUMENTS : [...DTS_DOCUMENTS, DTS_BY_NAME]);
  }

  /** Claims the open bindings, scripts and U-Boot files, and releases those that were closed or are no longer ours. */
  claimOpenFiles(): void {
    const { documents, service } = this.session;
    for (const [uri, claim] of this.fileClaims) {
      if (documents.get(uri)) continue;
      this.fileClaims.delete(uri);
      void claim.then((registration) => registration?.dispose());
    }
    for (const { uri } of documents.all) {
      const support = documents.get(uri)?.support;
      if (!support || support === service.dts || this.fileClaims.has(uri)) continue;
      const selector = [{ scheme: uri.split(':')[0], pattern: globOf(pathOf(uri)) }];
      const language = support.claims?.language ?? (support === service.uboot ? 'c' : 'yaml');
      this.fileClaims.set(uri, this.register(language, selector, support.claims?.features));
    }
  }

  private async register(
    language: Language,
    documentSelector: DocumentSelector,
    only?: readonly string[],
  ): Promise<Disposable | void> {
    const { client, console } = this.session.connection;
    const names = this.scoped.filter(
      (name) => FEATURES[name].languages.includes(language) && (only?.includes(name) ?? true),
    );
    if (names.length === 0) return;
    const registrations = BulkRegistration.create();
    for (const name of names) {
      const { method = name }: Feature = FEATURES[name];
      const type = new RegistrationType<object>(`textDocument/${method}`);
      registrations.add(type, { ...optionsOf(name, language), documentSelector });
    }
    return client.register(registrations).catch((error: Error) => console.warn(error.message));
  }
}

function optionsOf(name: FeatureName, language: Language): object | undefined {
  const { options, optionsIn }: Feature = FEATURES[name];
  return optionsIn?.[language] ?? options;
}

/** Without the root, since editors disagree on a drive letter's case. LSP's globs have no escapes, so `?` stands in. */
function globOf(path: string): string {
  const names = path.slice(parse(path).root.length).split(sep);
  return `**/${names.join('/').replace(/[*[\]{}\\]/g, '?')}`;
}
