// Both tools' findings as keys of the form "node property", by the class that they are counted in.
import { posix } from 'node:path';
import { failsCheck, type Finding } from '../../../server/src/findings/finding';
import type { ReferenceError } from './reference';

/** From each key to a message, for listing differences. */
export type Keys = Map<string, string>;

export interface ReferenceKeys {
  errors: Keys;
  untyped: Keys;
  noBinding: Keys;
  /** `unevaluatedProperties` that only follow from another failure. */
  consequences: Keys;
}

export interface OwnKeys {
  errors: Keys;
  noBinding: Keys;
}

const NAMING = ['required', 'additionalProperties', 'unevaluatedProperties'];

export function referenceKeys(errors: ReferenceError[]): ReferenceKeys {
  const keys: ReferenceKeys = { errors: new Map(), untyped: new Map(), noBinding: new Map(), consequences: new Map() };
  for (const error of errors) {
    const below = [...error.below];
    let names = [error.property ?? ''];
    if (NAMING.includes(error.keyword)) names = Array.from(error.message.matchAll(/'([^']+)'/g), (match) => match[1]);
    // A forbidden child is counted under its parent, as an unknown child is.
    else if (error.keyword === 'false' && !error.property && below.length > 0) names = below.splice(-1);
    for (const name of names) {
      const text = `${error.keyword} in ${posix.basename(error.schema)}: ${error.message.slice(-160)}`;
      keys[classOf(error, name)].set(`${posix.join(error.node, ...below)} ${name}`, text);
    }
  }
  return keys;
}

function classOf(error: ReferenceError, name: string): keyof ReferenceKeys {
  if (error.schema === 'generated-compatibles') return 'noBinding';
  if (error.consequences.includes(name)) return 'consequences';
  // These two reject the property whatever its value is, so it doesn't matter that it has no type.
  const rejectsName = error.keyword === 'false' || error.message.endsWith("is not of type 'object'");
  return error.untyped && !rejectsName ? 'untyped' : 'errors';
}

/** Warnings count as errors, as do findings in a binding: they all fail a user's CI. */
export function ownKeys(findings: Finding[]): OwnKeys {
  const keysOf = (some: Finding[]): Keys =>
    new Map(some.map((each) => [`${each.node ?? each.span.file.path} ${each.property ?? ''}`, each.message]));
  return {
    errors: keysOf(findings.filter(failsCheck)),
    noBinding: keysOf(findings.filter((finding) => finding.code === 'no-binding')),
  };
}
