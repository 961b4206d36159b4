$id: http://devicetree.org/schemas/cache.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: A cache that needs no driver

select:
  required: [compatible]
  properties:
    compatible:
      const: cache

allOf:
  - $ref: cache-controller.yaml#

properties:
  $nodename:
    pattern: cache
  compatible:
    const: cache
  power-domains:
    maxItems: 1

patternProperties:
  '^l[3-9]-cache$':
    description: A cache farther from the CPU.
    type: object

required: [cache-unified, cache-level]

unevaluatedProperties: false
