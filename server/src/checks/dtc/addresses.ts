// `reg`, `ranges`, unit addresses and the cell counts behind them.
import { addressCells, joinCells, sizeCells } from '../../devicetree/cells/addresses';
import { nameExtent, nodeExtent } from '../../devicetree/compilation';
import { replacing } from '../../devicetree/parse/reporter';
import { type DtNode, type DtProperty, OVERLAY_BODY } from '../../devicetree/tree/tree';
import { counted } from '../../text/counted';
import { type Fault } from '../check';
import { type DtcCheck, dtcCheck, expectUnitAddress } from './dtc-check';

export const ONE_CELL_BUS = '#address-cells = <1>;\n#size-cells = <1>;\n';

export function isWholeEntries(property: DtProperty, entryCells: number): boolean {
  return entryCells === 0 ? property.byteLength === 0 : property.byteLength % (4 * entryCells) === 0;
}

export function describeLength({ byteLength }: DtProperty): string {
  return byteLength % 4 === 0 ? counted(byteLength / 4, 'cell') : counted(byteLength, 'byte');
}

function cellCountsOf(...buses: DtNode[]): Fault['related'] {
  return buses
    .flatMap((bus) => [bus.get('#address-cells') ?? [], bus.get('#size-cells') ?? []].flat())
    .map((property) => ({ extent: nameExtent(property), message: `${property.name} of ${property.node.path}` }));
}

function setsBothCounts(node: DtNode): boolean {
  return node.properties.has('#address-cells') && node.properties.has('#size-cells');
}

function rangesCheck(code: string, name: string): DtcCheck {
  return dtcCheck(code, {
    about: `\`${name}\` is not a whole number of entries, or is empty between buses with different cell counts.`,
    example: `${ONE_CELL_BUS}bus@0 {\n\treg = <0 4>;\n\t#address-cells = <1>;\n\t#size-cells = <1>;\n\t${name} = <0 «→0 »0x100>;\n\tram@0 { reg = <0 4>; };\n};`,
    needs: ['addr_size_cells'],
    run(board, fail) {
      for (const property of board.named(name)) {
        const { node } = property;
        if (!node.parent) {
          fail(property, `the root can't have ${name}`);
          continue;
        }
        const [child, parent, size] = [addressCells(node), addressCells(node.parent), sizeCells(node)];
        const isEmpty = property.byteLength === 0;
        if (
          isEmpty
            ? child === parent && size === sizeCells(node.parent)
            : isWholeEntries(property, child + parent + size)
        )
          continue;
        const message = isEmpty
          ? `an empty ${name} needs the same #address-cells and #size-cells as the parent, but they are ${child} and ${size} here and ${parent} and ${sizeCells(node.parent)} there`
          : `${name} has ${describeLength(property)}, but each entry needs ${child + parent + size}: ${child} for the child's address, ${parent} for the parent's and ${size} for the size`;
        fail(property, message, { at: property.valueExtent, related: cellCountsOf(node, node.parent) });
      }
    },
  });
}

function uniqueAddressCheck(code: string, onlyEnabled: boolean): DtcCheck {
  return dtcCheck(code, {
    about: `Two ${onlyEnabled ? 'enabled ' : ''}children of one bus have the same unit address.`,
    example: `${ONE_CELL_BUS}rom@0 { reg = <0 4>; };\nram@«0→4» { reg = <«0→4» 4>; };`,
    needs: ['avoid_default_addr_size'],
    offByDefault: onlyEnabled,
    run(board, fail) {
      for (const { node: bus } of board.named('#size-cells')) {
        const later = new Map<string, DtNode>();
        for (const node of setsBothCounts(bus) ? bus.children.toReversed() : []) {
          if (node.unitAddress === '' || (onlyEnabled && node.get('status')?.strings?.[0] === 'disabled')) continue;
          const twin = later.get(node.unitAddress);
          later.set(node.unitAddress, node);
          if (!twin) continue;
          // dtc names the earlier node, but the later one is what was just added.
          const related = [{ extent: nodeExtent(node), message: `${node.name} is here` }];
          fail(node, `${twin.name} has the same unit address as ${node.name}`, {
            at: nodeExtent(twin),
            related,
            involves: [twin],
          });
        }
      }
    },
  });
}

export const ADDRESS_CHECKS = [
  dtcCheck('addr_size_cells', {
    about: 'Reports nothing itself. Turning it off turns off every check that reads cell counts.',
    needs: ['address_cells_is_cell', 'size_cells_is_cell'],
    run: () => undefined,
  }),
  dtcCheck('reg_format', {
    about: "`reg` is not a whole number of entries, by the parent's `#address-cells` and `#size-cells`.",
    example: `${ONE_CELL_BUS}timer@1000 { reg = <0x1000«→ 0x20»>; };`,
    needs: ['addr_size_cells'],
    run(board, fail) {
      for (const reg of board.named('reg')) {
        const { parent } = reg.node;
        if (!parent || reg.byteLength === 0) {
          fail(reg, parent ? 'reg is empty' : "the root can't have reg");
        } else if (!isWholeEntries(reg, addressCells(parent) + sizeCells(parent))) {
          const origin = setsBothCounts(parent) ? '' : ' by default';
          const needed = `${addressCells(parent)} for the address and ${sizeCells(parent)} for the size`;
          fail(reg, `reg has ${describeLength(reg)}, but each entry on this bus needs ${needed}${origin}`, {
            at: reg.valueExtent,
            related: cellCountsOf(parent),
          });
        }
      }
    },
  }),
  rangesCheck('ranges_format', 'ranges'),
  rangesCheck('dma_ranges_format', 'dma-ranges'),
  dtcCheck('unit_address_vs_reg', {
    about: 'A node has a unit address without `reg` or `ranges`, or the other way round.',
    example: `${ONE_CELL_BUS}timer«→@1000» { reg = <0x1000 0x20>; };`,
    run(board, fail) {
      for (const node of board.nodes) {
        const reg = node.get('reg');
        const hasAddress = reg !== undefined || (node.get('ranges')?.byteLength ?? 0) > 0;
        if (hasAddress === (node.unitAddress !== '') || node.child(OVERLAY_BODY)) continue;
        const cells = node.parent && reg?.cells.slice(0, addressCells(node.parent));
        if (cells && cells.length > 0 && cells.length < 3) expectUnitAddress(node, joinCells(cells).toString(16), fail);
        else
          fail(
            node,
            hasAddress
              ? 'a node with reg or ranges needs a unit address after @'
              : `${node.name} has a unit address, but no reg or ranges`,
          );
      }
    },
  }),
  dtcCheck('unit_address_format', {
    about: 'A unit address starts with `0x` or with a zero.',
    example: `${ONE_CELL_BUS}timer@«0x→»1000 { reg = <0x1000 0x20>; };`,
    needs: ['node_name_format', 'pci_bridge', 'simple_bus_bridge'],
    run(board, fail) {
      for (const node of board.nodes) {
        if (!node.name.includes('@0') || !/^0[x0-9a-fA-F]/.test(node.unitAddress) || board.buses.has(node.parent!))
          continue;
        const name = node.name.replace(/@(0x)?0*(?=[0-9a-fA-F])/, '@');
        const repair =
          node.blocks.filter((block) => block.name === node.name).length === 1
            ? replacing(`Rename to ${name}`, nodeExtent(node), name)
            : undefined;
        fail(node, `a unit address has neither 0x nor leading zeros; write ${name}`, { repair });
      }
    },
  }),
];

export const ADDRESS_STYLE_CHECKS = [
  dtcCheck('avoid_default_addr_size', {
    about: 'A node has `reg` or `ranges`, but its parent does not set `#address-cells` and `#size-cells`.',
    example: '«→#address-cells = <2>;\n#size-cells = <1>;\n»timer@1000 { reg = <0 0x1000 0x20>; };',
    needs: ['addr_size_cells'],
    run(board, fail) {
      for (const node of new Set([...board.named('reg'), ...board.named('ranges')].map((property) => property.node))) {
        const { parent } = node;
        if (!parent || setsBothCounts(parent)) continue;
        const missing = ['#address-cells', '#size-cells'].filter((name) => !parent.get(name)).join(' and ');
        const related = [{ extent: nodeExtent(parent), message: 'the parent' }];
        fail(node.get('reg') ?? node.get('ranges')!, `the parent should set ${missing}; the defaults are 2 and 1`, {
          related,
        });
      }
    },
  }),
  dtcCheck('avoid_unnecessary_addr_size', {
    about: 'A node sets `#address-cells` and `#size-cells` although nothing in it has an address.',
    example: 'keys {\n«\t#address-cells = <1>;\n\t#size-cells = <0>;\n→»\tpower { };\n};',
    needs: ['avoid_default_addr_size'],
    run(board, fail) {
      for (const property of board.named('#address-cells')) {
        const { node } = property;
        if (!node.parent || !node.hadChildren || !setsBothCounts(node) || node.get('ranges') || node.get('dma-ranges'))
          continue;
        const takesRanges = board.dtc.traits.has('childRanges');
        if (node.children.some((child) => child.get('reg') || (takesRanges && child.get('ranges')))) continue;
        fail(property, '#address-cells and #size-cells are not needed, since no child has reg and there is no ranges', {
          involves: node.children,
        });
      }
    },
  }),
  uniqueAddressCheck('unique_unit_address', false),
  uniqueAddressCheck('unique_unit_address_if_enabled', true),
];
