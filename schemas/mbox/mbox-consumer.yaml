$id: http://devicetree.org/schemas/mbox/mbox-consumer.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Devices that use mailboxes

select: true

properties:
  mboxes:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    description: >-
      The channels, each a controller followed by its #mbox-cells.
  mbox-names:
    $ref: /schemas/types.yaml#/definitions/string-array
    description: What each channel is for.
  shmem:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    description: The shared memory that holds the messages.
    items: { maxItems: 1 }

dependentRequired:
  mbox-names: [mboxes]

additionalProperties: true
