import type { JsonPath } from '../loading/json';
import type { FailedKeyword } from '../rules';
import type { Schema } from './schema';

/** One rule that a value breaks. It holds no position and no value, so it stays true while the text around moves. */
export interface Failure {
  /** JSON Schema's, or `false` for that schema. `deprecated` is a remark: the value is valid all the same. */
  keyword: FailedKeyword;
  /** The schema that holds the keyword. */
  schema: Schema;
  /** The `$ref` through which that schema's file was entered. */
  via?: Schema;
  /** From the top of what was evaluated to the value at fault. */
  path: JsonPath;
  /** The member that is missing or isn't allowed. */
  name?: string;
  /** The member whose presence brings the rule in. */
  because?: string;
  /** For `oneOf` and `anyOf` that nothing satisfies, the failures of each branch. */
  branches?: Failure[][];
  /** For a `oneOf` that is satisfied more than once, those branches. */
  satisfied?: Schema[];
  /** An unevaluated member that would be fine if another failure were mended. */
  consequence?: boolean;
}

/** A mistake in a binding that only shows when it is used. */
export interface Fault {
  schema: Schema;
  /** From the schema to the key at fault. */
  steps: JsonPath;
  message: string;
}
