$id: http://devicetree.org/schemas/post-init-providers.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Breaking a cycle of dependencies

select: true

properties:
  post-init-providers:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    description: Providers that the device refers to, but can start without.
    items: { maxItems: 1 }

additionalProperties: true
