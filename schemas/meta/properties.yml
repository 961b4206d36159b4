# What a property's name settles about the way that it is described.

$defs:
  holder:
    patternProperties:
      '^(properties|patternProperties)$': { $ref: '#/$defs/members' }

  members:
    allOf:
      - $ref: '#/$defs/standard-names'
      - $ref: '#/$defs/companions'
      - additionalProperties: { $ref: '#/$defs/member' }
      - patternProperties:
          # No vendor's prefix, a regular expression, or an ending that gives the type.
          '^[^,]*$|^(linux|rcar_sound),|[][*{}$^\\]|^(adi|xlnx),channels$': true
          '-(gpios?|supply|bits|bps|kBps|percent|bp|db|m?hz|sec|[munp]s|mm|(nano|micro)amp|micro(amp|watt)-hours)$': true
          '-(ohms|microvolt|(femto|pico)farads|(milli)?celsius|kelvin|k?pascal)$': true
          ',.*-names$':
            code: vendor-property
            message: "{key} is a vendor's property, so it needs a description"
            fix: describe
            type: object
            required: [description]
        additionalProperties: { $ref: '#/$defs/vendor-property' }

  member:
    allOf:
      - $ref: '#/$defs/holder'
      - if: { type: object, required: [type], properties: { type: { const: object } } }
        then: { $ref: 'values.yml#/$defs/node' }
      - if: { type: object, required: [properties] }
        then:
          code: missing-keyword
          message: '{key} has properties, so it is a node; add "type: object"'
          fix: node
          anyOf: [{ required: [type] }, { required: [$ref] }]
    properties:
      type:
        code: keyword-value
        message: type is object for a node or boolean for a flag; other types come from a $ref to types.yaml
        fix: type
        enum: [object, boolean]

  vendor-property:
    properties:
      type:
        code: vendor-property
        message: "a name with a vendor's prefix is a property: use boolean, or a $ref to types.yaml"
        const: boolean
      $ref:
        code: vendor-property
        message: "a vendor's property takes its type from /schemas/types.yaml#/definitions/, or from this file's $defs"
        pattern: 'types.yaml#/definitions/|^#/(\$defs|definitions)/'
    if:
      anyOf:
        - required: [type]
        - { required: [$ref], properties: { $ref: { pattern: '^[^#]*types.yaml#/definitions/' } } }
    then:
      code: vendor-property
      message: "{key} is a vendor's property, so it needs a description"
      fix: describe
      required: [description]

  standard-names:
    patternProperties:
      '^(reg|ranges|memory-region|interrupts|interrupt-map(-mask)?|gpios|gpio-ranges|clock-indices|shmem)$':
        $ref: values.yml#/$defs/cells
      '^(dmas|hwlocks|io-channels|iommus|mboxes|nvmem(-cells)?|phys|power-domains|pwms|resets)$':
        $ref: values.yml#/$defs/cells
      '^assigned-clock(s|-parents|-rates|-rates-u64|-sscs)$|(?<!,nr)-gpios?$':
        $ref: values.yml#/$defs/cells
      '^(clock-frequency|bus-frequency|ngpios|#.*-cells)$':
        $ref: values.yml#/$defs/one-cell
      '^(compatible|\$nodename)$|-names$':
        $ref: values.yml#/$defs/strings
      '^(clock-ranges|gpio-controller)$':
        $ref: values.yml#/$defs/flag
      '-supply$':
        code: misplaced-keyword
        message: a supply is always one reference, so {owner} takes no {key}; keep only its description
        fix: remove
        propertyNames: { enum: [description, deprecated] }
      '-(bps|kBps|percent|bp|db|m?hz|sec|[unp]s|mm|(nano|micro)amp|micro(amp|watt)-hours|microvolt)$':
        $ref: values.yml#/$defs/measure
      '-((femto|pico)farads|(milli)?celsius|kelvin|k?pascal)$':
        $ref: values.yml#/$defs/measure
      # A few names are older than the convention, and have another width.
      '(?<!ti,[xy]-plate)-ohms$|(?<!ti,reset)-bits$|(?<!rvell,wakeup-gap)(?<!refresh-interval)-ms$':
        $ref: values.yml#/$defs/measure
    properties:
      # These two are also the names of nodes.
      clocks:
        if: { required: [type] }
        then: { $ref: 'values.yml#/$defs/node' }
        else: { $ref: 'values.yml#/$defs/cells' }
      interrupt-controller:
        if: { required: [type] }
        then: { $ref: 'values.yml#/$defs/node' }
        else: { $ref: 'values.yml#/$defs/flag' }

  companions:
    code: missing-companion
    message: '{key} makes sense only with {name}; list {name} here too'
    fix: companion
    dependentRequired:
      reg-names: [reg]
      clock-names: [clocks]
      dma-names: [dmas]
      hwlock-names: [hwlocks]
      io-channel-names: [io-channels]
      mbox-names: [mboxes]
      memory-region-names: [memory-region]
      nvmem-cell-names: [nvmem-cells]
      nvmem-names: [nvmem]
      phy-names: [phys]
      power-domain-names: [power-domains]
      pwm-names: [pwms]
      reset-names: [resets]
      shmem: [mboxes]
      clock-ranges: [clocks]
      assigned-clocks: [clocks]
      assigned-clock-parents: [assigned-clocks]
      assigned-clock-rates: [assigned-clocks]
      assigned-clock-rates-u64: [assigned-clocks]
      assigned-clock-sscs: [assigned-clocks]
      clock-indices: ['#clock-cells']
      clock-output-names: ['#clock-cells']
      '#size-cells': ['#address-cells']
      '#gpio-cells': [gpio-controller]
      gpio-controller: ['#gpio-cells']
      gpio-ranges: [gpio-controller]
      ngpios: [gpio-controller]
      interrupt-map: ['#interrupt-cells']
      interrupt-map-mask: [interrupt-map]
    dependentSchemas:
      '#interrupt-cells':
        if: { not: { required: [interrupt-map] } }
        then:
          code: missing-companion
          message: '{key} makes sense only with {name} or interrupt-map; list one of them here too'
          fix: companion
          dependentRequired: { '#interrupt-cells': [interrupt-controller] }
      interrupts:
        properties:
          interrupt-parent:
            code: property-name
            message: interrupt-parent is allowed wherever interrupts is; remove it
            fix: remove
            not: {}
