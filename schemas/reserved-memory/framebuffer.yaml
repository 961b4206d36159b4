$id: http://devicetree.org/schemas/reserved-memory/framebuffer.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Memory that holds a frame buffer

$ref: reserved-memory.yaml#

properties:
  compatible:
    const: framebuffer

unevaluatedProperties: false
