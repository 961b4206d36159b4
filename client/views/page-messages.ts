// What the extension and its pages say to each other.
import type {
  AddressMap,
  AddressRow,
  BoardPinTables,
  BootView,
  GraphSelection,
  GraphText,
} from '../../server/src/lsp/views-protocol';

export type FromAnyPage = 'ready';
export type ToAnyPage = { kind: 'failure'; message: string };

export type ToGraph = ({ kind: 'graph' } & GraphText) | { kind: 'cursor'; path: string | null };
export type FromGraph = ({ kind: 'options' } & GraphSelection) | { kind: 'open'; path: string } | { kind: 'export' };

export type ToAddressMap = { kind: 'map' } & AddressMap;
export type FromAddressMap = { kind: 'open'; location: AddressRow['location'] };

export type ToPins = { kind: 'pins' } & BoardPinTables;
export type FromPins = FromAddressMap;

export type ToBoot = { kind: 'boot' } & BootView;
export type FromBoot = FromAddressMap | { kind: 'entry'; entry: string };
