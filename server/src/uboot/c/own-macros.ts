import { perObject } from '../../base/remembered';
import { MacroTable, readDefinition } from '../../preprocess/macro';
import { scan } from '../../preprocess/scanned-file';
import type { SourceFile } from '../../text/source-file';

/** The macros that a file defines exactly once. They stand in for a board's macros when no board is known. */
export const ownMacros = perObject((file: SourceFile) => {
  const scanned = scan(file);
  const table = new MacroTable();
  const seen = new Set<string>();
  for (const directive of scanned.directives) {
    const macro = directive.name === 'define' ? readDefinition(scanned, directive) : '';
    if (typeof macro === 'string') continue;
    if (seen.has(macro.name)) table.undefine(macro.name);
    else table.define(macro);
    seen.add(macro.name);
  }
  return table;
});
