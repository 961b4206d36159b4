// What following a script gives.
import type { Span } from '../../../text/source-file';
import type { Script } from './parser';
import type { Argument, FlashAccess, ImageRole, Load, ShellState } from './state';

export interface Step {
  /** After expansion. Never empty. */
  words: Argument[];
  /** How many `run`s lie around it. */
  depth: number;
  /** No condition, earlier boot or exit can keep it from running. */
  isCertain: boolean;
  /** Before the command. */
  state: ShellState;
  span: Span;
}

export interface BootImage {
  role: ImageRole;
  address: Argument;
  /** What may lie at the address. */
  loads: Load[];
}

/** A command that starts a kernel. */
export interface Boot {
  step: Step;
  command: string;
  /** It loads the images itself, to the standard variables' addresses, as `bootflow` and `sysboot` do. */
  loadsImages: boolean;
  images: BootImage[];
}

export interface Trace {
  steps: Step[];
  boots: Boot[];
  loads: Load[];
  flash: (FlashAccess & { step: Step })[];
  /** Every script that was entered. */
  scripts: Set<Script>;
  /** At the end. */
  state: ShellState;
  /** The limit at which following stopped, as a sentence. */
  limit: string | undefined;
}
