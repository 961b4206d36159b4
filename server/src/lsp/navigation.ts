import type { Location, LocationLink } from 'vscode-languageserver/node';
import type { Target } from '../features/language-support';
import { signalOf } from './cancellation';
import { rangeOf } from './documents';
import { askAt, type Session } from './session';

export function registerNavigation(session: Session): void {
  session.connection.onDefinition(async (parameters) => {
    const targets = await askAt(session, parameters, (support, file, offset) => support.definition?.(file, offset));
    return locationsOf(session, targets ?? [], session.client.textDocument?.definition?.linkSupport);
  });

  session.connection.onDeclaration(async (parameters) => {
    const targets = await askAt(session, parameters, (support, file, offset) => support.declaration?.(file, offset));
    return locationsOf(session, targets ?? [], session.client.textDocument?.declaration?.linkSupport);
  });

  session.connection.onImplementation(async (parameters) => {
    const targets = await askAt(session, parameters, (support, file, offset) => support.implementation?.(file, offset));
    return locationsOf(session, targets ?? [], session.client.textDocument?.implementation?.linkSupport);
  });

  session.connection.onReferences(async (parameters, token) => {
    const { includeDeclaration } = parameters.context;
    const spans = await askAt(session, parameters, (support, file, offset) =>
      support.references?.(file, offset, includeDeclaration, signalOf(token)),
    );
    return spans?.map((span) => session.documents.locationOf(span)) ?? [];
  });
}

function locationsOf({ documents }: Session, targets: Target[], asLinks = false): Location[] | LocationLink[] {
  if (!asLinks) return targets.map(({ span }) => documents.locationOf(span));
  return targets.map(({ span, origin }) => ({
    originSelectionRange: origin && rangeOf(origin),
    targetUri: documents.uriOf(span.file.path),
    targetRange: rangeOf(span),
    targetSelectionRange: rangeOf(span),
  }));
}
