$id: http://devicetree.org/schemas/cpu-map.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: How CPUs are grouped
description: Sockets hold clusters, clusters hold clusters or cores, and cores may hold threads.

properties:
  $nodename:
    const: cpu-map

patternProperties:
  '^(cluster|socket)\d+$':
    $ref: '#/$defs/cluster'

additionalProperties: false

$defs:
  cluster:
    description: A group of cores, or of smaller clusters, but not of both.
    type: object
    oneOf:
      - patternProperties:
          '^core\d+$': { $ref: '#/$defs/core' }
        additionalProperties: false
      - patternProperties:
          '^cluster\d+$': { $ref: '#/$defs/cluster' }
        additionalProperties: false

  core:
    description: It names its CPU node, or has a child for each thread that does.
    type: object
    oneOf:
      - properties:
          cpu:
            $ref: /schemas/types.yaml#/definitions/phandle
        required: [cpu]
        additionalProperties: false
      - patternProperties:
          '^thread\d+$': { $ref: '#/$defs/core' }
        additionalProperties: false
