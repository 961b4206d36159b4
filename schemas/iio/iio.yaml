$id: http://devicetree.org/schemas/iio/iio.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Sensors and converters

select: true

properties:
  '#io-channel-cells':
    description: How many cells choose one of this device's channels.
    maximum: 2
  '#io-backend-cells':
    description: How many cells choose one of this device's back ends.
    maximum: 1
  label: true
  mount-matrix:
    $ref: /schemas/types.yaml#/definitions/non-unique-string-array
    description: The rotation from the sensor's axes to the product's, as three rows of three numbers in strings.
    minItems: 9
    maxItems: 9

additionalProperties: true
