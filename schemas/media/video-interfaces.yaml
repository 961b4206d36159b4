$id: http://devicetree.org/schemas/media/video-interfaces.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: The bus at a video endpoint
description: |
  How pictures travel over a link, as this end sees it. The two ends may differ in polarity, lane order and shift,
  since a board can invert or cross lines.

allOf:
  - $ref: /schemas/graph.yaml#/$defs/endpoint-base

properties:
  bus-type:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The kind of bus, where the device has more than one.
    oneOf:
      - const: 1
        description: MIPI CSI-2 C-PHY
      - const: 2
        description: MIPI CSI-1
      - const: 3
        description: CCP2
      - const: 4
        description: MIPI CSI-2 D-PHY
      - const: 5
        description: Parallel
      - const: 6
        description: BT.656
      - const: 7
        description: DPI
  slave-mode:
    $ref: /schemas/types.yaml#/definitions/flag
    description: The device at the other end drives the synchronisation signals.

  # Serial buses
  data-lanes:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: The data lanes in use. An entry's position is the logical lane, and its value the physical one.
    minItems: 1
    maxItems: 8
    items:
      maximum: 8
  clock-lanes:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The physical lane that carries the clock.
    maximum: 8
  lane-polarities:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: 1 for each lane whose two wires are swapped and 0 for the others, the clock lane first.
    minItems: 1
    maxItems: 9
    items:
      enum: [0, 1]
  line-orders:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: The order of the three wires of each C-PHY lane, from 0 for ABC to 5 for CBA.
    minItems: 1
    maxItems: 8
    items:
      maximum: 5
  link-frequencies:
    $ref: /schemas/types.yaml#/definitions/uint64-array
    description: The rates at which the bus may be clocked, in hertz. Write them with /bits/ 64.
  clock-noncontinuous:
    $ref: /schemas/types.yaml#/definitions/flag
    description: The clock may stop between packets.
  strobe:
    description: On CCP2, 1 if the clock line carries a strobe and 0 if it carries a clock.
    $ref: '#/$defs/level'

  # Parallel buses
  bus-width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How many data lines are used.
    maximum: 64
  data-shift:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How many of the lowest data lines are skipped. A width of 8 with a shift of 2 means lines 9 to 2.
    maximum: 64
  pclk-sample:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The edge of the pixel clock on which data is valid.
    oneOf:
      - const: 0
        description: The falling edge
      - const: 1
        description: The rising edge
      - const: 2
        description: Both edges
  hsync-active:
    description: 1 if the horizontal sync is active high, 0 if low.
    $ref: '#/$defs/level'
  vsync-active:
    description: 1 if the vertical sync is active high, 0 if low.
    $ref: '#/$defs/level'
  sync-on-green-active:
    description: 1 if the sync on the green signal is active high, 0 if low.
    $ref: '#/$defs/level'
  data-active:
    description: 1 if the data lines are active high, 0 if they are inverted.
    $ref: '#/$defs/level'
  data-enable-active:
    description: 1 if data enable is active high, 0 if low.
    $ref: '#/$defs/level'
  field-even-active:
    description: The level of the field signal during even fields.
    $ref: '#/$defs/level'

additionalProperties: true

$defs:
  level:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]
