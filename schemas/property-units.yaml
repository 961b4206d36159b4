$id: http://devicetree.org/schemas/property-units.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Units in the names of properties
description: A name that ends in a unit needs no type in its binding, because the unit gives one.

select: true

properties:
  opp-hz:
    $ref: /schemas/types.yaml#/definitions/uint64-matrix
    description: The clock rates of an operating point, in hertz.

patternProperties:
  '-(sec|us|ns|ps)$':
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: A time, in the seconds, microseconds, nanoseconds or picoseconds that the name ends in.
  # Two properties older than the convention have this ending and another width.
  '(?<!rvell,wakeup-gap)(?<!refresh-interval)-ms$':
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: A time in milliseconds.
  '^(?!opp).*-hz$':
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    description: A frequency in hertz.
  '-mhz$':
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: A frequency in megahertz.
  '-bps$':
    $ref: /schemas/types.yaml#/definitions/uint32
    description: A rate in bits per second.
  '-kBps$':
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: A rate in kilobytes per second.
  '-bits$':
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: A number of bits.
  '-mm$':
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: A length in millimetres.
  '-microvolt$':
    $ref: /schemas/types.yaml#/definitions/int32-matrix
    description: A voltage in microvolts.
  '-(micro|nano|pico)amp$':
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: A current, in the fraction of an ampere that the name ends in.
  '-(micro|milli)watt$':
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: A power, in the fraction of a watt that the name ends in.
  '-micro(amp|watt)-hours$':
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: A battery's charge in microampere-hours, or its energy in microwatt-hours.
  # The plate resistances of TI's touch screens are 16 bits wide.
  '(?<!ti,[xy]-plate)-ohms$':
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: A resistance in ohms, or in micro-ohms where the name says so.
  '-(pico|femto)farads$':
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: A capacitance, in the fraction of a farad that the name ends in.
  '-(milli)?celsius$':
    $ref: /schemas/types.yaml#/definitions/int32-array
    description: A temperature in degrees Celsius, or in thousandths of one.
  '-kelvin$':
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: A temperature in kelvins.
  '-k?pascal$':
    $ref: /schemas/types.yaml#/definitions/int32-array
    description: A pressure in pascals or kilopascals.
  '-(percent|bp|db)$':
    $ref: /schemas/types.yaml#/definitions/int32-array
    description: A ratio in percent, in basis points (hundredths of a percent) or in decibels.

additionalProperties: true
