// The requests behind the Boot view and U-Boot's item in the status bar.
import { outcomeOf } from '../features/boot/outcome';
import { BOOT_LANGUAGE_IDS, METHODS, type UbootStatus } from './custom-protocol';
import { answer } from './requests';
import type { Session } from './session';
import type { BootView, ViewRequests } from './views-protocol';

export function registerBoot(session: Session): void {
  const { documents, service } = session;
  const { uboot } = service;
  const { programs } = uboot.boot;

  answer(session, METHODS.ubootStatus, async ({ uri }: { uri: string }): Promise<UbootStatus | undefined> => {
    const { file, support } = documents.get(uri) ?? {};
    if (!file || (support !== uboot && support !== uboot.boot)) return undefined;
    const [kind, source] = [programs.kindOf(file), uboot.sourceOf(file.path)];
    const configured = source?.boards.isConfigured ? (await source.boards.load()).configured : undefined;
    return {
      language: kind && BOOT_LANGUAGE_IDS[kind === 'script' ? kind : 'environment'],
      isInTree: source !== undefined,
      board: source && (uboot.chosenBoardOf(source) ?? configured?.name),
    };
  });

  const method: keyof ViewRequests = 'dtlens/boot';
  answer(session, method, async ({ uri, entry }: { uri: string; entry?: string }): Promise<BootView | undefined> => {
    const file = service.workspace.files.tryRead(documents.pathOf(uri));
    if (!file) return undefined;
    const [program] = await programs.of(file);
    const entries = [...program.scripts.keys()];
    const shown = entries.includes(entry!) ? entry : (program.entry ?? entries.at(0));
    return {
      entries,
      outcome: shown === undefined ? null : outcomeOf(program, shown, (span) => documents.locationOf(span)),
    };
  });
}
