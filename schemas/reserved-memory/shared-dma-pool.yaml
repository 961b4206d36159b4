$id: http://devicetree.org/schemas/reserved-memory/shared-dma-pool.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: A pool of memory for DMA buffers

allOf:
  - $ref: reserved-memory.yaml#
  - if:
      properties:
        compatible:
          contains:
            const: restricted-dma-pool
    then:
      properties:
        reusable: false
        no-map: false

properties:
  compatible:
    oneOf:
      - const: shared-dma-pool
        description: Devices allocate their buffers here.
      - const: restricted-dma-pool
        description: Devices can reach nothing else, so data is copied through here.
  linux,cma-default:
    $ref: /schemas/types.yaml#/definitions/flag
    description: Linux's contiguous allocator uses this pool for devices that name none.
  linux,dma-default:
    $ref: /schemas/types.yaml#/definitions/flag
    description: Linux's coherent allocator uses this pool for devices that name none.

unevaluatedProperties: false
