// The value that is being typed, as far as the compiler could read it.
import { type Compilation, locate } from '../../devicetree/compilation';
import type { CellList } from './cell-roles';
import { cursorAt } from './cursor';
import { cellsIn } from './statements';
import type { ValueTyping } from './typing';

/** Its cells are those before the cursor, so their number is the index of the one being typed. */
export function cellsBefore(compilation: Compilation, typing: ValueTyping): CellList | undefined {
  const { file } = typing.word;
  const { body, property } = cursorAt(compilation, file, typing.start);
  if (!body?.node) return undefined;
  const cells = (property ? cellsIn(property) : []).filter((cell) => locate(compilation, cell).end <= typing.cellStart);
  return { compilation, node: body.node, name: typing.property, cells };
}
