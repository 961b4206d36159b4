$id: http://devicetree.org/schemas/aliases.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: The /aliases node

properties:
  $nodename:
    const: aliases

patternProperties:
  '^[a-z][a-z0-9-]*$':
    description: A short name for a node, such as serial0, given as `&label` or as a path.
    # A $ref to the string type would give that type to every property with such a name, in any node.
    type: array
    maxItems: 1

additionalProperties: false
