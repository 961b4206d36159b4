import {
  DeclarationRequest,
  DefinitionRequest,
  ImplementationRequest,
  ReferencesRequest,
} from 'vscode-languageserver/node';
import { rangeOf } from './documents';
import { answerAt } from './requests';
import type { Session } from './session';

const JUMPS = [
  ['definition', DefinitionRequest.type],
  ['declaration', DeclarationRequest.type],
  ['implementation', ImplementationRequest.type],
] as const;

export function registerNavigation(session: Session): void {
  const { documents } = session;

  for (const [jump, request] of JUMPS) {
    answerAt(session, request, async ({ support, file, offset }) => {
      const targets = await support[jump]?.(file, offset);
      if (!session.client.textDocument?.[jump]?.linkSupport)
        return targets?.map(({ span }) => documents.locationOf(span));
      return targets?.map(({ span, origin }) => ({
        originSelectionRange: origin && rangeOf(origin),
        targetUri: documents.uriOf(span.file.path),
        targetRange: rangeOf(span),
        targetSelectionRange: rangeOf(span),
      }));
    });
  }

  answerAt(session, ReferencesRequest.type, async ({ support, file, offset }, { context }, signal) => {
    const spans = await support.references?.(file, offset, context.includeDeclaration, signal);
    return spans?.map((span) => documents.locationOf(span));
  });
}
