// Answers the requests of views-protocol.ts.
import type { Location } from 'vscode-languageserver/node';
import { type Query, queryAt } from '../features/dts/query';
import type { Awaitable } from '../features/language-support';
import { pinTables } from '../features/pins/pin-tables';
import { decodeBlob, holdsBlob } from '../features/views/blob/decode-blob';
import * as views from '../features/views/board-views';
import { treeEntries } from '../features/views/tree-entries';
import type { Span } from '../text/source-file';
import { answer } from './requests';
import type { Session } from './session';
import type { ViewRequests } from './views-protocol';

export function registerViews(session: Session): void {
  const { documents, service } = session;
  const { workspace } = service;
  const answerView = <Method extends keyof ViewRequests>(
    method: Method,
    respond: (query: Query, parameters: ViewRequests[Method][0]) => Awaitable<ViewRequests[Method][1] | undefined>,
  ): void =>
    answer(session, method, (parameters: ViewRequests[Method][0] & { uri: string }) => {
      const file = workspace.files.tryRead(documents.pathOf(parameters.uri));
      return file && respond(queryAt(workspace, file), parameters);
    });
  const withLocation = <Row extends { span: Span }>({
    span,
    ...row
  }: Row): Omit<Row, 'span'> & { location: Location } => ({ ...row, location: documents.locationOf(span) });

  answerView('dtlens/viewedBoard', (query, { other }) => views.viewedBoard(query, other && documents.pathOf(other)));
  answerView('dtlens/graph', (query, { format, ...selection }) => views.graphView(query, format, selection));
  answerView('dtlens/addressMap', (query) => {
    const { board, rows } = views.addressView(query);
    return { board, rows: rows.map(withLocation) };
  });
  answerView('dtlens/pins', (query) => ({
    board: views.boardName(query),
    tables: pinTables(query.analysis, (span) => documents.locationOf(span)),
  }));
  answerView('dtlens/tree', ({ compilation }, { path }) => treeEntries(compilation, path)?.map(withLocation));
  answerView('dtlens/mergedSource', (query, { withoutOverlay }) => {
    const merged = views.mergedView(query, withoutOverlay);
    return merged && { ...merged, origins: merged.origins.map((span) => (span ? documents.locationOf(span) : null)) };
  });
  answerView('dtlens/nodeAt', (query, { document, position }) =>
    views.nodePathAt(query, documents.pathOf(document), position),
  );
  answerView('dtlens/locateNode', (query, { path }) => {
    const span = views.locateNode(query, path);
    return span && documents.locationOf(span);
  });
  answer(session, 'dtlens/decodeBlob' satisfies keyof ViewRequests, ({ uri }: { uri: string }) =>
    holdsBlob(workspace, documents.pathOf(uri)) ? decodeBlob(workspace, documents.pathOf(uri)) : undefined,
  );
}
