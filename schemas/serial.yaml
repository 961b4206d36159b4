$id: http://devicetree.org/schemas/serial.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Serial ports
description: Linux's serial/serial.yaml has the properties. This only gives the node its name.

properties:
  $nodename:
    pattern: '^serial(@[0-9a-f,]+)?$'

additionalProperties: true
