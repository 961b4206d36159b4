// Runs every check of a script or an environment.
import type { Finding } from '../../../findings/finding';
import { makeFinding } from '../../../findings/rule';
import { BOOT_RULES } from '../../rules';
import type { BootProgram } from '../program';
import type { Trace } from '../shell/trace';
import { checkFlash, checkSavedEnvironment } from './flash-checks';
import { checkImages } from './image-checks';
import { checkScripts } from './script-checks';

/** The findings lie in any of the files that make up the program. A command that is reached twice gives two. */
export function checkProgram(program: BootProgram): Finding[] {
  const traces = program.allTraces();
  return [
    ...program.environment.findings,
    ...checkScripts(program, traces),
    ...traces.flatMap((trace) => [
      ...checkImages(program, trace),
      ...checkFlash(program, trace),
      ...checkConsole(program, trace),
    ]),
    ...checkSavedEnvironment(program),
  ];
}

function checkConsole({ board }: BootProgram, { boots }: Trace): Finding[] {
  return boots.flatMap(({ step: { state } }) => {
    const bootargs = state.get('bootargs');
    const ports = [...(bootargs?.content.text.matchAll(/\bconsole=(tty(?!GS|USB|ACM)[A-Za-z]+(\d+))/g) ?? [])];
    const stdout = ports.length > 0 ? board?.devicetree().console : undefined;
    if (stdout === undefined || ports.some((port) => Number(port[2]) === stdout)) return [];
    const [, port] = ports[0];
    const origin = [state.get('console'), bootargs].find((value) => value?.content.text.includes(port))!;
    const message = `the kernel's console is ${port}, but the devicetree's stdout-path is serial${stdout}`;
    return makeFinding(BOOT_RULES.console, origin.setAt, message);
  });
}
