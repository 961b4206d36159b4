/** What the user asked for can't be done. The message says why. */
export class RefusalError extends Error {}

type ErrorClass = new (...parameters: never[]) => Error;

/** Gives `undefined` if `work` throws one of the expected errors. Any other is a bug, and is thrown on. */
export function unlessThrown<T>(expected: readonly ErrorClass[], work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (expected.some((kind) => error instanceof kind)) return undefined;
    throw error;
  }
}
