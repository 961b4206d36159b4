// The call hierarchy: a device "calls" those that its data flows to.
import {
  CallHierarchyIncomingCallsRequest,
  type CallHierarchyItem,
  CallHierarchyOutgoingCallsRequest,
  CallHierarchyPrepareRequest,
  type Range,
  SymbolKind,
} from 'vscode-languageserver/node';
import { hopsFrom, type Stage, stageAt, type StageId } from '../features/dts/graph/pipeline';
import { queryAt } from '../features/dts/query';
import { rangeOf } from './documents';
import { answer, answerAt } from './requests';
import type { Session } from './session';

export function registerPipelines(session: Session): void {
  const { workspace, dts } = session.service;
  const itemOf = ({ id, name, detail, span }: Stage): CallHierarchyItem => {
    const { uri, range } = session.documents.locationOf(span);
    return { name, detail, kind: SymbolKind.Struct, uri, range, selectionRange: range, data: id };
  };
  const hopsOf = (id: StageId | undefined, towards: 'sinks' | 'sources'): [CallHierarchyItem, Range[]][] =>
    id?.target
      ? hopsFrom(workspace, id, towards).map(({ stage, outputs }) => [itemOf(stage), outputs.map(rangeOf)])
      : [];

  answerAt(session, CallHierarchyPrepareRequest.type, ({ support, file, offset }) => {
    const stage = support === dts ? stageAt(queryAt(workspace, file, offset)) : undefined;
    return stage && [itemOf(stage)];
  });
  // Older Neovim asks these with no item after we found none.
  answer(session, CallHierarchyOutgoingCallsRequest.type, ({ item }) =>
    hopsOf(item?.data, 'sinks').map(([to, fromRanges]) => ({ to, fromRanges })),
  );
  answer(session, CallHierarchyIncomingCallsRequest.type, ({ item }) =>
    hopsOf(item?.data, 'sources').map(([from, fromRanges]) => ({ from, fromRanges })),
  );
}
