# SPDX-License-Identifier: MIT
%YAML 1.2
---
$id: http://devicetree.org/schemas/acme,boards.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Boards with the Acme AK100

maintainers:
  - Acme <devicetree@example.com>

properties:
  $nodename:
    const: /

  compatible:
    items:
      - enum:
          - acme,kestrel
      - const: acme,ak100

additionalProperties: true
