// Where a clash is reported: on the cause that the user most likely wrote.
import { type Compilation, locate } from '../../../devicetree/compilation';
import type { DtNode, DtProperty } from '../../../devicetree/tree/tree';
import type { Extent } from '../../../preprocess/expanded-text';
import type { LineUse } from './gpio-lines';
import type { PinUse } from './pin-uses';

export interface Cause {
  property: DtProperty;
  at: Extent;
}

/** What makes a use take effect, the most telling first. */
export function causesOf(use: PinUse | LineUse): Cause[] {
  const causes: Cause[] =
    'setting' in use
      ? [
          { property: use.list.property, at: use.setting },
          { property: use.state, at: use.reference },
        ]
      : [{ property: use.list, at: use.first }];
  for (let node: DtNode | undefined = causes.at(-1)!.property.node; node; node = node.parent) {
    const status = node.get('status');
    if (status?.valueExtent) causes.push({ property: status, at: status.valueExtent });
  }
  return causes;
}

/**
 * Picks a cause in the checked file, or else in the file that is read last, since a board adds to its SoC's files and
 * an overlay to its base. Within that file, a cause that names the pin goes before a `status`, and then the later one.
 */
export function blame<Use extends PinUse | LineUse>(
  compilation: Compilation,
  uses: [Use, Use],
): Cause & { use: Use; other: Use } {
  const [first, second] = uses.map(causesOf);
  // Where both name one group, the mistake is in a reference to it.
  const skipped = first[0].property === second[0].property ? 1 : 0;
  const sides = [first, second].map((causes, index) =>
    causes.slice(skipped).map((cause) => {
      const { file } = locate(compilation, cause.at);
      return { ...cause, file, use: uses[index], other: uses[1 - index] };
    }),
  );
  const latestFirst = (a: Cause, b: Cause): number => b.at.start - a.at.start;
  const all = sides.flat().sort(latestFirst);
  const { file } = all.find((cause) => cause.file === compilation.entry) ?? all[0];
  const inFile = sides.flatMap((causes) => causes.find((cause) => cause.file === file) ?? []).sort(latestFirst);
  return inFile.find(({ property }) => property.name !== 'status') ?? inFile[0];
}
