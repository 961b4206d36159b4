import type { JsonPath } from '../../../base/json';
import type { FailedKeyword } from '../rules';
import type { Schema } from './schema';

/** One rule that a value breaks. It holds no text position and no value, so it can be cached across edits. */
export interface Failure {
  /** JSON Schema's, or `false` for that schema. With `deprecated` the value is still valid. */
  keyword: FailedKeyword;
  /** The schema that holds the keyword. */
  schema: Schema;
  /** The `$ref` through which that schema's file was entered. */
  via?: Schema;
  /** From the top of what was evaluated to the failing value. */
  path: JsonPath;
  /** The member that is missing or isn't allowed. */
  name?: string;
  /** For a dependency, the member whose presence triggers it. */
  because?: string;
  /** For `oneOf` and `anyOf` that nothing satisfies, the failures of each branch. */
  branches?: Failure[][];
  /** For a `oneOf` that is satisfied more than once, those branches. */
  satisfied?: Schema[];
  /** An unevaluated member that would be fine if another failure were fixed. */
  consequence?: boolean;
}

/** A mistake in a binding that only shows when it is used. */
export interface BindingDefect {
  schema: Schema;
  /** From the schema to the faulty key. */
  steps: JsonPath;
  message: string;
}
