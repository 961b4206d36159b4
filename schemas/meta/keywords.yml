# The part of JSON Schema that bindings may use, wherever a schema stands.

$defs:
  any-schema:
    allOf:
      - code: missing-keyword
        message: '{key} needs {name} beside it, at the same indentation'
        dependentRequired: { if: [then], then: [if], else: [if, then] }
      - if:
          anyOf: [{ required: [items] }, { required: [minItems] }, { required: [maxItems] }, { required: [contains] }]
        then:
          code: misplaced-keyword
          message: '{key} limits one value, but {owner} is described as a list; move it under items'
          propertyNames:
            not: { enum: [const, enum, pattern, minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf] }
      - if:
          required: [additionalProperties]
          not: { anyOf: [{ required: [type] }, { required: [properties] }, { required: [patternProperties] }] }
        then:
          properties:
            additionalProperties:
              code: misplaced-keyword
              message: >-
                additionalProperties sees only the properties beside it, and there are none; check its indentation,
                or use unevaluatedProperties
              not: { type: boolean }
      - if: { required: [$ref], properties: { $ref: { pattern: '(int\d+|phandle|flag)$' } } }
        then:
          code: misplaced-keyword
          message: '{owner} has a type for a single value, so it takes no {key}; remove it, or use an -array type'
          fix: remove
          propertyNames: { not: { enum: [items, minItems, maxItems] } }
    properties:
      $ref:
        code: keyword-value
        message: a $ref starts with /schemas/, with "#/", or with a path from this file's folder
        fix: reference
        pattern: '^(?!https?://)(/schemas/|\.\./|#/|#$|[a-zA-Z0-9])'
      const:
        code: keyword-value
        message: const takes one whole number or one string; for several, use enum or items
        type: [integer, string]
      enum:
        allOf:
          - $ref: json-schema.yml#/$defs/distinct
          - code: keyword-value
            message: the entries of enum are all whole numbers or all strings; put quotes around those meant as text
            anyOf: [{ items: { type: integer } }, { items: { type: string } }]
      required:
        items:
          code: property-name
          message: '{value} is not a name that a property or node can have; write one name in each entry'
          pattern: '^(\$nodename|[a-zA-Z#][\w#,+.@-]{0,63})$'
      items:
        if: { type: array }
        then: { items: { $ref: '#/$defs/inner-schema' } }
        else: { $ref: '#/$defs/inner-schema' }
      oneOf:
        code: keyword-value
        message: each alternative is only a const; write them as one enum
        fix: enum
        not: { type: array, minItems: 1, items: { type: object, required: [const], maxProperties: 1 } }
      properties:
        allOf:
          - $ref: '#/$defs/no-keywords'
          - code: property-name
            message: >-
              {key} is not a name that a property can have; a regular expression belongs under patternProperties
            propertyNames: { pattern: '^[a-zA-Z#$][\w#,+.@-]{0,63}$' }
      patternProperties:
        allOf:
          - $ref: '#/$defs/no-keywords'
          - code: property-name
            message: '{key} is a fixed name; list it under properties'
            propertyNames: { pattern: '[$^*@()]', not: { pattern: '^\^[\w#,.@-]+\$$' } }
      $defs:
        $ref: '#/$defs/no-keywords'
        additionalProperties:
          code: keyword-value
          message: an entry of $defs takes keywords on the lines below it
          type: object
    patternProperties:
      '^(min|max)Items$':
        code: keyword-value
        message: '{key} is at least 1, since a property with no entries is left out; use required for that'
        fix: remove
        minimum: 1
      '^(select|if|then|else|not|contains|additionalItems|(additional|unevaluated)Properties)$':
        $ref: '#/$defs/inner-schema'
      '^(all|any|one)Of$':
        items: { $ref: '#/$defs/inner-schema' }
      '^(all|any)Of$':
        $ref: json-schema.yml#/$defs/distinct
      '^(properties|patternProperties|dependencies|dependentSchemas|\$defs)$':
        additionalProperties: { $ref: '#/$defs/inner-schema' }

  inner-schema:
    allOf:
      - $ref: '#/$defs/any-schema'
      - code: unknown-keyword
        message: '{key} is not a keyword that bindings may use here'
        fix: rename
        propertyNames: { anyOf: [{ $ref: '#/$defs/keyword' }, { const: type }] }
      - if: { required: [$ref], properties: { $ref: { pattern: 'int(8|16|32|64)$' } } }
        then: { $ref: '#/$defs/numbers-only' }
      - if: { required: [$ref], properties: { $ref: { pattern: 'string$' } } }
        then: { $ref: '#/$defs/strings-only' }
      - if: { required: [$ref], properties: { $ref: { pattern: '(int(8|16|32|64)-matrix|phandle-array)$' } } }
        then:
          properties:
            items: { $ref: '#/$defs/row', items: { $ref: '#/$defs/row' } }

  keyword:
    enum:
      [
        $ref,
        description,
        deprecated,
        default,
        const,
        enum,
        pattern,
        minimum,
        maximum,
        exclusiveMinimum,
        exclusiveMaximum,
        multipleOf,
        typeSize,
        items,
        minItems,
        maxItems,
        uniqueItems,
        additionalItems,
        contains,
        properties,
        patternProperties,
        required,
        additionalProperties,
        unevaluatedProperties,
        dependencies,
        dependentRequired,
        dependentSchemas,
        allOf,
        anyOf,
        oneOf,
        not,
        if,
        then,
        else,
      ]

  no-keywords:
    code: property-name
    message: '{key} is a keyword, but it stands among the names under {owner}; check its indentation'
    propertyNames: { not: { $ref: '#/$defs/keyword' } }

  row:
    code: missing-keyword
    message: each entry of this type is itself a list of cells; describe them with an inner items, or maxItems
    anyOf: [{ required: [items] }, { required: [minItems] }, { required: [maxItems] }]

  numbers-only:
    properties:
      const: { $ref: '#/$defs/number' }
      enum: { items: { $ref: '#/$defs/number' } }
  number:
    code: keyword-value
    message: this property holds numbers, and {value} is not a whole number
    type: integer

  strings-only:
    properties:
      const: { $ref: '#/$defs/string' }
      enum: { items: { $ref: '#/$defs/string' } }
  string:
    code: keyword-value
    message: this property holds strings, and {value} is not one; put it in quotes
    type: string
