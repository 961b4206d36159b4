# The keywords that suit each kind of value.

$defs:
  node:
    allOf:
      - code: misplaced-keyword
        message: '{owner} is a node, so it takes no {key}'
        fix: remove
        propertyNames:
          enum:
            [
              type,
              $ref,
              description,
              deprecated,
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
    properties:
      type:
        code: keyword-value
        message: '{owner} needs no type as a property; as a node, its type is object'
        fix: remove
        const: object

  flag:
    code: misplaced-keyword
    message: '{owner} is a flag, so it takes no {key}'
    fix: remove
    propertyNames: { enum: [type, description, deprecated, default] }

  one-cell:
    allOf:
      - $ref: keywords.yml#/$defs/numbers-only
      - code: misplaced-keyword
        message: this is one number, so it takes no {key}; limit it with const, enum, minimum or maximum
        fix: remove
        propertyNames:
          enum: [$ref, description, deprecated, default, const, enum, minimum, maximum, multipleOf, oneOf]
    properties:
      default: { $ref: 'keywords.yml#/$defs/number' }
      oneOf: { items: { $ref: '#/$defs/one-cell' } }

  measure:
    allOf:
      - $ref: '#/$defs/cells'
      - code: misplaced-keyword
        message: the unit in the name {owner} gives it a type; remove the $ref
        fix: remove
        propertyNames: { not: { const: $ref } }

  cells:
    if: { propertyNames: { not: { enum: [$ref, const, enum, minimum, maximum, multipleOf] } } }
    then: { $ref: '#/$defs/cell-list' }
    else:
      if: { required: [$ref], anyOf: [{ required: [items] }, { required: [minItems] }, { required: [maxItems] }] }
      then:
        code: misplaced-keyword
        message: '{owner} has a standard type already; remove the $ref'
        fix: remove
        propertyNames: { not: { const: $ref } }
      else: { $ref: '#/$defs/one-cell' }

  cell-list:
    if: { required: [maxItems], properties: { maxItems: { const: 1 } } }
    then:
      code: redundant-limit
      message: '"maxItems: 1" says all that there is to say of a single entry; remove {key}'
      fix: remove
      propertyNames: { enum: [maxItems, description, deprecated] }
    else:
      code: misplaced-keyword
      message: '{owner} is a list of cells, so it takes no {key}; describe it with maxItems or items'
      fix: remove
      propertyNames:
        enum: [description, deprecated, default, items, minItems, maxItems, uniqueItems, additionalItems, oneOf, anyOf]
      properties:
        oneOf: { items: { $ref: '#/$defs/cells' } }
        anyOf: { items: { $ref: '#/$defs/cells' } }
        additionalItems:
          code: redundant-limit
          message: an items list allows no more entries as it is; remove additionalItems
          fix: remove
          const: true
        items:
          if: { type: array }
          then:
            if: { items: { required: [items] } }
            then:
              code: keyword-value
              message: to describe the cells of several entries, give items one schema for all, with no "- "
              maxItems: 1
              items: { $ref: '#/$defs/cells' }
            else: { items: { $ref: '#/$defs/one-cell' } }
          else: { $ref: '#/$defs/cells' }

  strings:
    $ref: '#/$defs/string-rules'
    if: { not: { required: [minItems, maxItems] } }
    then:
      properties:
        items:
          code: missing-keyword
          message: >-
            items with no "- " applies to any number of strings; start each string with "- ", or add both minItems
            and maxItems
          type: array

  string-rules:
    allOf:
      - code: misplaced-keyword
        message: '{owner} holds strings, so it takes no {key}'
        fix: remove
        propertyNames:
          enum:
            [
              $ref,
              description,
              deprecated,
              default,
              const,
              enum,
              pattern,
              items,
              minItems,
              maxItems,
              additionalItems,
              contains,
              allOf,
              anyOf,
              oneOf,
              not,
            ]
    properties:
      const: { $ref: '#/$defs/name' }
      enum: { items: { $ref: '#/$defs/name' } }
      contains: { $ref: '#/$defs/string-rules' }
      additionalItems:
        code: keyword-value
        message: for strings, additionalItems takes true or false
        type: boolean
      items:
        $ref: '#/$defs/string-rules'
        items:
          $ref: '#/$defs/string-rules'
          code: misplaced-keyword
          message: an entry of items is one string, so it takes no {key}; use const, enum or pattern
          propertyNames: { enum: [description, deprecated, const, enum, pattern, not] }
    patternProperties:
      '^(all|any|one)Of$': { items: { $ref: '#/$defs/string-rules' } }

  name:
    $ref: keywords.yml#/$defs/string
    code: keyword-value
    message: '{value} may have only letters, digits, spaces and , . _ + - / #; a regular expression goes under pattern'
    pattern: '^[\w ,.+/#-]+$'
