description: Lights that are each switched by one line

compatible: "gpio-leds"

child-binding:
  description: One light
  properties:
    gpios:
      type: phandle-array
      required: true
