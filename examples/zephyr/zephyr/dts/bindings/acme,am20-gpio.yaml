description: GPIO port of the Acme AM20

compatible: "acme,am20-gpio"

include: device.yaml

gpio-cells: [pin, flags]
