description: I2C controller of the Acme AM20

compatible: "acme,am20-i2c"

include: device.yaml

bus: i2c
