$id: http://devicetree.org/schemas/isa/isa-bridge.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Bridges to an ISA bus

select:
  anyOf:
    - required: [compatible]
    - required: [device_type]
  properties:
    device_type:
      const: isa
    compatible:
      contains:
        enum: [isa, 'pciclass,0601']

allOf:
  - $ref: isa-bus.yaml#

properties:
  compatible:
    enum: [isa, 'pciclass,0601']

required: [ranges]

unevaluatedProperties: false
