// The commands for the endpoint at the cursor. Each throws RefusalError.
import { RefusalError } from '../../../base/expected-error';
import { locate } from '../../../devicetree/compilation';
import { type DtNode, nodeAtPath } from '../../../devicetree/tree/tree';
import type { Edit } from '../../../findings/finding';
import { mayEdit } from '../../../project/edit-boundary';
import type { Span } from '../../../text/source-file';
import type { EndpointChoice } from '../../views/vocabulary';
import type { Query } from '../query';
import { candidatesFor, connect } from './connect';
import { endpointAt, isConnected, linkHolder, peerOf } from './endpoints';

export function locatePeer(query: Query): Span {
  const peer = peerOf(query.compilation, endpointOf(query));
  if (!peer) throw new RefusalError('This endpoint is unconnected.');
  return locate(query.compilation, linkHolder(peer));
}

export function freeEndpoints(query: Query): EndpointChoice[] {
  const endpoint = endpointOf(query);
  if (isConnected(query.compilation, endpoint)) throw new RefusalError('This endpoint is connected already.');
  const choices = candidatesFor(query.compilation, endpoint).map(({ title, node: { path } }) => ({ title, path }));
  if (choices.length === 0) throw new RefusalError('This board has no other free endpoint or empty port.');
  return choices;
}

/** `path` must be one of `freeEndpoints`. */
export function connectTo(query: Query, path: string): Edit[] {
  const { compilation, file } = query;
  const far = freeEndpoints(query).some((choice) => choice.path === path) && nodeAtPath(compilation.tree.root, path);
  if (!far) throw new RefusalError(`${path} is not a free endpoint.`);
  const edits = connect(compilation, file, endpointOf(query), far);
  const outside = edits.find(({ span }) => !mayEdit(query.workspace, file.path, span.file.path));
  if (outside) throw new RefusalError(`That would edit ${outside.span.file.path}, outside this repository.`);
  return edits;
}

function endpointOf({ compilation, file, offset }: Query): DtNode {
  const endpoint = endpointAt(compilation, file, offset);
  if (!endpoint) throw new RefusalError('The cursor is not in an endpoint.');
  return endpoint;
}
