// The commands for a U-Boot tree. Any client can run them; ours first asks the user for their arguments.
import { ErrorCodes, ResponseError } from 'vscode-languageserver/node';
import { DTS_FILE } from '../features/dts/dts-support';
import { counterparts } from '../features/uboot/uboot-dialect';
import { NewCommandError } from '../uboot/commands/new-command';
import { UBOOT_COMMANDS } from './custom-protocol';
import { pathOf } from './documents';
import type { Session } from './session';

/** Nothing for a command that isn't one of these. */
export async function runUbootCommand(
  session: Session,
  command: string,
  uri: unknown,
  name: unknown,
): Promise<unknown> {
  if (!Object.values(UBOOT_COMMANDS).includes(command)) return undefined;
  const { workspace, uboot } = session.service;
  const path = typeof uri === 'string' ? workspace.files.canonical(pathOf(uri)) : undefined;
  const source = path === undefined ? undefined : uboot.sourceOf(path);
  if (path === undefined || !source) throw refusal('Open a file of a U-Boot tree first.');
  if (command === UBOOT_COMMANDS.createCommand)
    return createCommand(session, path, typeof name === 'string' ? name : '');
  if (command === UBOOT_COMMANDS.counterpart) {
    const file = DTS_FILE.test(path) ? workspace.files.tryRead(path) : undefined;
    const [other] = file ? counterparts(workspace.analysisOf(file), file) : [];
    return other ? session.documents.uriOf(other.path) : null;
  }
  await source.boards.load();
  if (command === UBOOT_COMMANDS.listBoards) {
    const served = await source.boards.using(path);
    return (served?.length ? served : source.boards.all).map((board) => board.name);
  }
  if (typeof name === 'string' && !source.boards.named(name)) throw refusal(`This tree has no board ${name}.`);
  uboot.chooseBoard(source, typeof name === 'string' ? name : undefined);
  return session.refresh();
}

async function createCommand({ connection, documents, service }: Session, path: string, name: string): Promise<string> {
  const { file, edits } = await service.uboot.newCommand(path, name).catch((error: Error) => {
    throw error instanceof NewCommandError ? refusal(error.message) : error;
  });
  const edit = documents.workspaceEditOf(edits, [file]);
  const { applied, failureReason } = await connection.workspace.applyEdit({
    label: `New U-Boot command ${name}`,
    edit,
  });
  if (!applied) throw refusal(`The editor did not make the change${failureReason ? `: ${failureReason}` : '.'}`);
  return documents.uriOf(file.path);
}

function refusal(message: string): ResponseError {
  return new ResponseError(ErrorCodes.InvalidParams, message);
}
