$id: http://devicetree.org/schemas/access-controller/access-controller-consumer.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Devices behind a bus firewall

select: true

properties:
  access-controllers:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    description: The firewalls that decide who may reach the device, each with its arguments.

additionalProperties: true
