# SPDX-License-Identifier: MIT
%YAML 1.2
---
$id: http://devicetree.org/schemas/acme,ldo.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Acme fixed-voltage regulator

maintainers:
  - Acme <devicetree@example.com>

properties:
  compatible:
    const: acme,ldo

  acme,output-microvolt:
    description: The voltage that the part was made for.
    enum: [1800000, 2800000, 3300000]

  enable-gpios:
    description: Turns the output on while asserted.
    maxItems: 1

required:
  - compatible
  - acme,output-microvolt

additionalProperties: false
