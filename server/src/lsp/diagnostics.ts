// Checks the open files after each change. There is no fixed delay: edits that have already arrived are taken
// together, and a round that an edit overtakes is dropped.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Diagnostic, DiagnosticSeverity, DiagnosticTag } from 'vscode-languageserver/node';
import { encodingFindings } from '../features/encoding-findings';
import type { Finding, Severity } from '../findings/finding';
import { COMMAND_LINE } from '../preprocess/preprocessor';
import { OutdatedError } from '../project/analysis';
import { type Documents, rangeOf } from './documents';
import type { Session } from './session';

const SEVERITY: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function diagnosticOf(finding: Finding, documents: Documents): Diagnostic {
  return {
    range: rangeOf(finding.span),
    severity: SEVERITY[finding.severity],
    source: `dtlens ${finding.source}`,
    code: finding.code,
    message: finding.message,
    tags: finding.tag && [finding.tag === 'deprecated' ? DiagnosticTag.Deprecated : DiagnosticTag.Unnecessary],
    relatedInformation: finding.related
      ?.filter(({ span }) => span.file.path !== COMMAND_LINE)
      .map(({ span, message }) => ({ location: documents.locationOf(span), message })),
  };
}

export class DiagnosticsPublisher {
  private round = 0;
  /** What each document was last sent, so that the others aren't sent again at every keystroke. */
  private readonly sent = new Map<string, string>();

  constructor(
    private readonly session: Session,
    private readonly afterRound: () => void,
  ) {}

  schedule(): void {
    void this.publishAll(++this.round);
  }

  clear(uri: string): void {
    if (this.sent.delete(uri)) void this.session.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  private async publishAll(round: number): Promise<void> {
    for (const { uri } of this.session.documents.all) {
      // The connection hands over one message in each turn, so two turns show whether another edit is waiting.
      await nextTurn();
      await nextTurn();
      if (round !== this.round) return;
      await this.publish(uri, round);
    }
    this.afterRound();
  }

  private async publish(uri: string, round: number): Promise<void> {
    const { connection, documents, service, emphasis } = this.session;
    try {
      const document = documents.get(uri);
      if (!document) return this.clear(uri);
      const { file, support } = document;
      const own =
        support === service.dts
          ? service.dts.diagnostics(file, (all, analysis) => emphasis.apply(file, all, analysis))
          : emphasis.apply(file, await support.diagnostics(file));
      const findings = [...encodingFindings(service.workspace, file), ...own];
      const diagnostics = findings.map((finding) => diagnosticOf(finding, documents));
      const parameters = { uri, version: document.version, diagnostics };
      const text = JSON.stringify(parameters);
      if (round !== this.round || this.sent.get(uri) === text) return;
      this.sent.set(uri, text);
      await connection.sendDiagnostics(parameters);
    } catch (error) {
      // The change that outdated it has scheduled another round.
      if (error instanceof OutdatedError) return;
      connection.console.error(`Checking ${uri} failed: ${(error as Error).stack}`);
    }
  }
}
