$id: http://devicetree.org/schemas/i2c/i2c-controller.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: I2C buses

properties:
  $nodename:
    pattern: '^i2c(-[a-z0-9]+|@.+)?$'
  '#address-cells':
    const: 1
  '#size-cells':
    const: 0
  label: true
  interrupts: true
  interrupt-names: true
  i2c-bus:
    description: Holds the devices on the bus, where the controller has other children too.
    type: object
    $ref: '#'

  clock-frequency:
    description: The rate of SCL in hertz.
    minimum: 1
    maximum: 5000000
  i2c-scl-rising-time-ns:
    description: How long SCL takes to rise on this board.
  i2c-scl-falling-time-ns:
    description: How long SCL takes to fall on this board.
  i2c-sda-falling-time-ns:
    description: How long SDA takes to fall on this board.
  i2c-scl-internal-delay-ns:
    description: The delay that the controller itself adds to SCL.

  i2c-transfer-timeout-us:
    description: How long a whole transfer may take.
  i2c-scl-clk-low-timeout-us:
    description: How long a device may hold SCL low.
  i2c-scl-has-clk-low-timeout:
    $ref: /schemas/types.yaml#/definitions/flag
    description: A device may hold SCL low only for a fixed time.

  i2c-analog-filter:
    $ref: /schemas/types.yaml#/definitions/flag
    description: Turn on the analogue filter against spikes.
  i2c-analog-filter-cutoff-frequency:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The frequency in hertz above which that filter cuts.
  i2c-digital-filter:
    $ref: /schemas/types.yaml#/definitions/flag
    description: Turn on the digital filter against spikes.
  i2c-digital-filter-width-ns:
    description: The widest spike that this filter removes.

  single-master:
    $ref: /schemas/types.yaml#/definitions/flag
    description: No other controller is on the bus.
  multi-master:
    $ref: /schemas/types.yaml#/definitions/flag
    description: Another controller shares the bus.
  mctp-controller:
    $ref: /schemas/types.yaml#/definitions/flag
    description: The bus carries MCTP.
  smbus:
    $ref: /schemas/types.yaml#/definitions/flag
    description: The bus follows SMBus, with its time limits and reserved addresses.
  smbus-alert:
    $ref: /schemas/types.yaml#/definitions/flag
    description: The SMBALERT# line is wired up.
  smbalert-gpios:
    description: The GPIO that SMBALERT# is wired to.
    maxItems: 1
  scl-gpios:
    description: SCL as a GPIO, for freeing a stuck bus.
    maxItems: 1
  sda-gpios:
    description: SDA as a GPIO, for freeing a stuck bus.
    maxItems: 1

patternProperties:
  '@[0-9a-f]+$':
    description: A device on the bus.
    type: object
    required: [reg]
    properties:
      reg:
        description: |
          The addresses that the device answers to. Bit 31 marks a ten-bit address, and bit 30 one that the
          controller itself answers to.
        items:
          items:
            - anyOf:
                - { maximum: 0x7f }
                - { minimum: 0x40000000, maximum: 0x4000007f }
                - { minimum: 0x80000000, maximum: 0x800003ff }
                - { minimum: 0xc0000000, maximum: 0xc00003ff }
      host-notify:
        $ref: /schemas/types.yaml#/definitions/flag
        description: The device asks for attention with SMBus Host Notify, and not with an interrupt line.

dependentRequired:
  i2c-analog-filter-cutoff-frequency: [i2c-analog-filter]
  i2c-digital-filter-width-ns: [i2c-digital-filter]

not:
  required: [i2c-scl-has-clk-low-timeout, i2c-scl-clk-low-timeout-us]

additionalProperties: true
