$id: http://devicetree.org/schemas/mbox/mbox-controller.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Mailbox controllers

select: true

properties:
  '#mbox-cells':
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How many cells choose one of this controller's channels.

additionalProperties: true
