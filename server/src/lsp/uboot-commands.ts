// The commands for a U-Boot tree. Any client can run them; ours first asks the user for their arguments.
import { RefusalError } from '../base/expected-error';
import { boardNames, counterpartOf, useBoard } from '../features/uboot/tree-commands';
import { UBOOT_COMMANDS } from './custom-protocol';
import type { Session } from './session';

/** `command` is one of UBOOT_COMMANDS. */
export async function runUbootCommand(session: Session, command: string, [uri, given]: unknown[]): Promise<unknown> {
  const { connection, documents, service } = session;
  const path = typeof uri === 'string' && documents.pathOf(uri);
  const source = path && service.uboot.sourceOf(path);
  if (!source) throw new RefusalError('Open a file of a U-Boot tree first.');
  const name = typeof given === 'string' ? given : undefined;
  if (command === UBOOT_COMMANDS.listBoards) return boardNames(source, path);
  if (command === UBOOT_COMMANDS.useBoard) return useBoard(service.uboot, source, name).then(session.refresh);
  if (command === UBOOT_COMMANDS.counterpart) {
    const other = counterpartOf(service.workspace, path);
    return other && documents.uriOf(other);
  }
  const { file, edits } = await service.uboot.newCommand(path, name ?? '');
  const edit = documents.workspaceEditOf(edits, [file]);
  const { applied, failureReason } = await connection.workspace.applyEdit({
    label: `New U-Boot command ${name}`,
    edit,
  });
  if (!applied)
    throw new RefusalError(`The editor did not make the change${failureReason ? `: ${failureReason}` : '.'}`);
  return documents.uriOf(file.path);
}
