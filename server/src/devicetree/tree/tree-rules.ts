// dtc's checks that stop the build, under dtc's names.
import { type Rule, ruleMaker } from '../../findings/rule';

const dtcError = ruleMaker('dtc', 'error');

export const TREE_RULES = {
  duplicateNodes: dtcError('duplicate_node_names', 'The block that creates a node has two children of one name.'),
  duplicateProperties: dtcError('duplicate_property_names', 'The block that creates a node sets one property twice.'),
  nodeNameCharacters: dtcError('node_name_chars', "A node's name holds `#`, `*` or `?`."),
  nodeNameFormat: dtcError('node_name_format', "A node's name holds more than one `@`."),
  propertyNameCharacters: dtcError('property_name_chars', "A property's name holds `@`."),
  nameIsString: dtcError('name_is_string', '`name` is not one string.'),
  nameProperty: dtcError('name_properties', "`name` differs from the node's name."),
  duplicateLabel: dtcError('duplicate_label', 'One label stands on two things.'),
  explicitPhandles: dtcError('explicit_phandles', 'A written `phandle` is malformed, or another node has it.'),
  phandleReferences: dtcError(
    'phandle_references',
    'A reference in cells names a label or path that no node has. It is reported at its first use.',
  ),
  pathReferences: dtcError('path_references', 'The same for a reference outside cells.'),
} satisfies Record<string, Rule>;
