// dtc's checks that stop the build, under dtc's names.
import { type Rule, ruleMaker } from '../../findings/rule';

const dtcError = ruleMaker('dtc', 'error');

export const TREE_RULES = {
  duplicateNodes: dtcError(
    'duplicate_node_names',
    'The block that creates a node has two children of one name.',
    'led { };\n«led→led-2» { };',
  ),
  duplicateProperties: dtcError(
    'duplicate_property_names',
    'The block that creates a node sets one property twice.',
    'a = <1>;«\na = <2>;→»',
  ),
  nodeNameCharacters: dtcError('node_name_chars', "A node's name holds `#`, `*` or `?`.", 'led«#→-»1 { };'),
  nodeNameFormat: dtcError(
    'node_name_format',
    "A node's name holds more than one `@`.",
    'led@1«@→,»2 { reg = <1 2>; };',
  ),
  propertyNameCharacters: dtcError('property_name_chars', "A property's name holds `@`.", 'rate«@→-»1;'),
  nameIsString: dtcError('name_is_string', '`name` is not one string.', 'led { «name = <1>; →»};'),
  nameProperty: dtcError('name_properties', "`name` differs from the node's name.", 'led { «name→label» = "power"; };'),
  duplicateLabel: dtcError(
    'duplicate_label',
    'One label stands on two things.',
    'led: first { };\n«led→led2»: second { };',
  ),
  explicitPhandles: dtcError(
    'explicit_phandles',
    'A written `phandle` is malformed, or another node has it.',
    'first { phandle = <1>; };\nsecond { phandle = <«1→2»>; };',
  ),
  phandleReferences: dtcError(
    'phandle_references',
    'A reference in cells names a label or path that no node has. It is reported at its first use.',
    'owner = <&«lde→led»>;\nled: led { };',
  ),
  pathReferences: dtcError(
    'path_references',
    'The same for a reference outside cells.',
    'owner = &«lde→led»;\nled: led { };',
  ),
} satisfies Record<string, Rule>;
