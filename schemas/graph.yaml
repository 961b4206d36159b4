$id: http://devicetree.org/schemas/graph.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Ports and endpoints
description: |
  Data that flows between devices, such as video, is described as a graph. A device has a port, or a ports node with
  several. A port has an endpoint for each thing that it can be connected to, and two endpoints make a link by
  naming each other in remote-endpoint.

  A binding refers to /properties/port as it is. To add properties, it refers to /$defs/port-base and
  /$defs/endpoint-base, and closes them with unevaluatedProperties.

properties:
  ports:
    description: The device's ports, where it has several.
    type: object
    additionalProperties: false
    properties:
      port:
        type: object
      '#address-cells':
        const: 1
      '#size-cells':
        const: 0
    patternProperties:
      '^port@[0-9a-f]+$':
        description: A port, numbered as the device's binding says.
        type: object
        required: [reg]
    oneOf:
      - required: ['#address-cells', '#size-cells']
      - required: [port]

  port:
    description: One data interface of the device.
    $ref: '#/$defs/port-base'
    unevaluatedProperties: false
    patternProperties:
      '^endpoint(@[0-9a-f]+)?$':
        $ref: '#/properties/endpoint'

  endpoint:
    description: One end of a link.
    $ref: '#/$defs/endpoint-base'
    unevaluatedProperties: false

additionalProperties: true

$defs:
  port-base:
    type: object
    properties:
      endpoint:
        description: The port's only endpoint.
        type: object
      reg:
        description: The number of the port, which is also its unit address.
        maxItems: 1
      '#address-cells':
        const: 1
      '#size-cells':
        const: 0
    patternProperties:
      '^endpoint@[0-9a-f]+$':
        description: One of the port's endpoints.
        required: [reg]
        $ref: '#/$defs/endpoint-base'

  endpoint-base:
    type: object
    properties:
      remote-endpoint:
        $ref: /schemas/types.yaml#/definitions/phandle
        description: The endpoint at the other end of the link, which must name this one in turn.
      reg:
        description: The number of the endpoint, which is also its unit address.
        maxItems: 1
