// Follows a specifier through the `gpio-map` or `interrupt-map` of connectors and bridges, to the real controller.
import type { DeviceTree, DtNode, DtProperty } from '../tree/tree';
import { formatOf } from './formats';
import { providersIn, readSpecifiers } from './specifiers';

export interface MappedSpecifier {
  provider: DtNode;
  values: number[];
}

export interface MapProblem {
  map: DtProperty;
  /** It continues a sentence whose subject is the map. */
  problem: string;
  /** The map is wrong whoever uses it. */
  isInMap: boolean;
}

const MAX_MAPS = 16;

/** `space` is such as `gpio`. In the space `interrupt`, the consumer's address selects the row too. */
export function followMaps(
  tree: DeviceTree,
  consumer: DtNode,
  provider: DtNode,
  values: number[],
  space: string,
): MappedSpecifier | MapProblem {
  let address = numbersOf(consumer.get('reg'));
  for (let step = 0; ; step++) {
    const map = provider.get(`${space}-map`);
    const format = map && formatOf(provider, map.name);
    if (!map || !format?.before || (space === 'interrupt' && provider.get('interrupt-controller')))
      return { provider, values };
    if (step === MAX_MAPS) return { map, problem: 'leads in a circle', isInMap: true };
    const { before } = format;
    const own = [...address.slice(0, before - values.length), ...values];
    if (own.length < before) return { map, problem: 'selects by address, and this node has no reg', isInMap: false };
    const [mask, passed] = ['mask', 'pass-thru'].map((name) => numbersOf(provider.get(`${map.name}-${name}`)));
    if ([mask, passed].some(({ length }) => length > 0 && length !== before))
      return { map, problem: `needs a mask and a pass-thru of ${before} cells`, isInMap: true };

    const { entries, problem } = readSpecifiers(map.cells, format, providersIn(tree));
    const wanted = own.map((value, index) => (value & (mask[index] ?? -1)) >>> 0);
    const row = entries.find(
      (entry) => !entry.problem && wanted.every((value, index) => map.cells[entry.start + index].value === value),
    );
    if (!row && problem)
      return { map, problem: `does not split into rows, each with a reference after ${before} cells`, isInMap: true };
    if (!row) return { map, problem: `has no row for <${values.join(' ')}>`, isInMap: false };
    provider = row.provider!;
    address = map.cells.slice(row.start + before + 1, row.end - row.arguments.length).map(({ value }) => Number(value));
    values = row.arguments.map(
      ({ value }, index) => ((Number(value) & ~passed[index]) | (own[index] & passed[index])) >>> 0,
    );
  }
}

function numbersOf(property: DtProperty | undefined): number[] {
  return property?.cells.map(({ value }) => Number(value)) ?? [];
}
