$id: http://devicetree.org/schemas/bootph.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Boot phases
description: Early stages of a boot loader have little memory, and keep only the nodes that are marked for them.

select: true

properties:
  bootph-all:
    $ref: /schemas/types.yaml#/definitions/flag
    description: Keep the node in every phase.
  bootph-pre-sram:
    $ref: /schemas/types.yaml#/definitions/flag
    description: Keep the node in the phase before SRAM works, which is U-Boot's TPL.
  bootph-verify:
    $ref: /schemas/types.yaml#/definitions/flag
    description: Keep the node in the phase that chooses and verifies the next image, which is U-Boot's VPL.
  bootph-pre-ram:
    $ref: /schemas/types.yaml#/definitions/flag
    description: Keep the node in the phase that sets up DRAM, which is U-Boot's SPL.
  bootph-some-ram:
    $ref: /schemas/types.yaml#/definitions/flag
    description: Use the node in the main boot loader, before it has moved itself into place.

additionalProperties: true
