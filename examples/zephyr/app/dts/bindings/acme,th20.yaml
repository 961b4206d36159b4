description: Acme TH20 temperature and humidity sensor

compatible: "acme,th20"

include: device.yaml

on-bus: i2c

properties:
  reg:
    required: true

  alert-gpios:
    type: phandle-array
    description: Goes active when a limit is crossed.

  resolution:
    type: int
    enum: [10, 12, 14]
    default: 14
    description: Bits in each sample. Fewer bits convert faster.
