import type { Finding } from '../../../findings/finding';
import type { Value } from '../shell/state';
import type { TracedText } from '../traced-text';

/** One `name=value`. */
export interface Definition extends Value {
  name: string;
  /** The value as the build stores it, where importing it removes backslashes. */
  stored?: string;
}

/** What one source of variables gives. A later definition of a name wins. */
export interface Definitions {
  definitions: Definition[];
  findings: Finding[];
  /** A macro or an include couldn't be resolved, so variables may be missing. */
  isIncomplete: boolean;
}

export function definitionOf(name: TracedText, content: TracedText): Definition {
  return { name: name.text, content, setAt: name.span(), isAssumed: true };
}

/** As U-Boot imports them: the last wins, and an empty value deletes the variable. */
export function variablesOf(definitions: Definition[]): Map<string, Definition> {
  const variables = new Map(definitions.map((definition) => [definition.name, definition]));
  for (const [name, { content }] of variables) if (content.text === '') variables.delete(name);
  return variables;
}

/** Since 2010, U-Boot imports its built-in environment as it does a file, and that takes one level of backslashes. */
export function imported(environment: Definitions): Definitions {
  const definitions = environment.definitions.map((definition) => {
    const { content } = definition;
    return content.text.includes('\\')
      ? { ...definition, stored: content.text, content: content.replace(/\\[^]/g, (escape) => escape[1]) }
      : definition;
  });
  return { ...environment, definitions };
}
