$id: http://devicetree.org/schemas/media/video-interface-devices.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: How a camera is mounted, and what belongs to it

properties:
  orientation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Which way the camera looks.
    oneOf:
      - const: 0
        description: To the front, at the user
      - const: 1
        description: To the back
      - const: 2
        description: It is external, and can be moved
  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How many degrees counter-clockwise the picture must be turned to be upright.
    enum: [0, 90, 180, 270]
  lens-focus:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The motor that focuses the lens.
  flash-leds:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    description: The LEDs that light the scene.

additionalProperties: true
