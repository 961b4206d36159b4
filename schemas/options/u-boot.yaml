$id: http://devicetree.org/schemas/options/u-boot.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: U-Boot's settings under /options

properties:
  $nodename:
    const: u-boot
  compatible:
    const: u-boot,config
  bootcmd:
    $ref: /schemas/types.yaml#/definitions/string
    description: The command that boots the system, in place of the one in the environment.
  bootdelay-sec:
    description: How long U-Boot waits for a key before it boots.
  bootsecure:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Anything but 0 restricts U-Boot to a secure boot.
    maximum: 2
  silent-console:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: 0 leaves the console on, 1 silences it for Linux too, and 2 for U-Boot alone.
    maximum: 2
  bootscr-address:
    $ref: /schemas/types.yaml#/definitions/uint64
    description: The address of the boot script.
  bootscr-ram-offset:
    $ref: /schemas/types.yaml#/definitions/uint64
    description: The place of the boot script, counted from the start of RAM.
  boot-led:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The LED that shows that U-Boot is running.
  boot-led-period-ms:
    description: How fast that LED blinks.
  activity-led:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The LED that shows a transfer or a write to flash.
  activity-led-period-ms:
    description: How fast that LED blinks.

required: [compatible]

dependentSchemas:
  bootscr-address:
    properties:
      bootscr-ram-offset: false

additionalProperties: false
