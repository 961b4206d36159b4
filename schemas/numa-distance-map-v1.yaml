$id: http://devicetree.org/schemas/numa-distance-map-v1.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Distances between NUMA nodes

properties:
  $nodename:
    const: distance-map
  compatible:
    const: numa-distance-map-v1
  distance-matrix:
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    description: The relative cost for one node of using another's memory.
    items:
      items:
        - description: The node that makes the access.
        - description: The node that has the memory.
        - description: The cost, where a node's own memory costs 10.
          minimum: 10

additionalProperties: false
