# SPDX-License-Identifier: MIT
%YAML 1.2
---
$id: http://devicetree.org/schemas/acme,ak100-core.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Acme AK100 processor core

maintainers:
  - Acme <devicetree@example.com>

properties:
  compatible:
    const: acme,ak100-core

  reg:
    maxItems: 1

  device_type:
    const: cpu

required:
  - compatible
  - reg

additionalProperties: false
