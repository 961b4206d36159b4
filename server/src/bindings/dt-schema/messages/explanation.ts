import type { Compilation } from '../../../devicetree/compilation';
import type { Fix } from '../../../findings/finding';
import type { Extent } from '../../../preprocess/expanded-text';
import type { FileStore } from '../../../files/file-store';
import type { Catalog } from '../catalog';
import type { Describer } from '../facts/describer';
import type { RuleSource } from '../rule-source';

/** What is needed to word a failure and to offer its fixes. */
export interface MessageInputs {
  compilation: Compilation;
  files: FileStore;
  catalog: Catalog;
  source: RuleSource;
  describer: Describer;
}

export interface Explanation {
  extent: Extent;
  message: string;
  fixes?: Fix[];
  /** The value is of the wrong type, so whatever else it breaks follows from that. */
  wrongType?: boolean;
}
