// The value that rules see, as in the tables of docs/schemas.md. case-boards.ts explains the notation.
import type { ValueCase } from './case-format';

const [NONE, ONE, TWO, BARE, UNRESOLVED] = [100, 101, 102, 103, 0xffffffff];
const either = (...types: string[]) => `{ anyOf: [${types.map((type) => `{ T:${type} }`).join(', ')}] }`;
const rowsOf = (least: number, most = least) => `items: { minItems: ${least}, maxItems: ${most} }`;

// prettier-ignore
export const VALUE_CASES: ValueCase[] = [
  {
    rule: 'one type reads the bytes, however they were written',
    properties: `
      x-a: { T:uint32 }
      x-b: { T:int32 }
      x-c: { T:uint8-array }
      x-d: { T:int8-array }
      x-e: { T:uint16-array }
      x-f: { T:int16 }
      x-g: { T:uint64 }
      x-h: { T:int64-array }
      x-i: { T:non-unique-string-array }
      x-j: { T:phandle }
      x-k: { T:uint16-matrix }`,
    values: {
      'x-a;': true, 'x-a = [00 00 01 00];': 256, 'x-a = <1 2>;': [1, 2], 'x-a = <&one>;': ONE,
      'x-a = <(-1)>;': 0xffffffff, 'x-b = <(-1)>;': -1, 'x-c = <0x1ff>;': [0, 0, 1, 255], 'x-c = [07];': [7],
      'x-d = [ff];': [-1], 'x-e = <0x10002>;': [1, 2], 'x-f = [ff fe];': -2, 'x-g = <1 0>;': 2 ** 32,
      'x-h = /bits/ 64 <(-2)>;': [-2], 'x-i = "a", "", "b";': ['a', '', 'b'], 'x-i = [61 62];': 'bytes',
      'x-j = <&one>;': [[ONE]], 'x-j = <&one &two>;': [[ONE, TWO]], 'x-k = <0x10002>;': [[1, 2]],
    },
  },
  {
    rule: 'a size that does not suit the type gives one unsigned number, or bytes',
    properties: 'x-a: { T:int32 }\nx-b: { T:uint64-array }\nx-c: { T:uint32-matrix }',
    values: { 'x-a = [ff];': 255, 'x-a = [01 00];': 256, 'x-a = [01 02 03];': 'bytes', 'x-b = <1>;': [1], 'x-b = <1 2 3>;': 'bytes', 'x-c = [01];': [[1]] },
  },
  {
    rule: 'types come from branches, children, patterns and references within the file',
    properties: `
      x-a: { allOf: [{ T:uint16 }] }
      x-b: { $ref: '#/$defs/small' }
      x-c: { items: { enum: [red] } }
      x-d: { $ref: '#/$defs/for-uint8-array' }
      kid: { type: object, properties: { x-e: { T:uint16 } } }
      other: { $ref: '#/$defs/child' }
      last: { oneOf: [{ patternProperties: { '^x-g': { T:uint16 } } }] }`,
    rest: `
      $defs: { small: { T:uint16 }, for-uint8-array: {}, child: { properties: { x-f: { T:uint16 } } } }
      oneOf: [{ properties: { x-h: { T:uint16 } } }]
      additionalProperties: { properties: { x-i: { T:uint16 } } }`,
    values: {
      'x-a = [01 00];': 256, 'x-b = [01 00];': 256, 'x-c = [61 00];': ['a'], 'x-d = [01 00];': [1, 0], 'x-e = [01 00];': 256,
      'x-f = [01 00];': 256, 'x-g1 = [01 00];': 256, 'x-h = [01 00];': 256, 'x-i = [01 00];': 256,
    },
  },
  {
    rule: 'a reference within the file adds no type to a name that the file has declared',
    properties: "x-a: { T:uint16 }\nkid: { properties: { x-a: { $ref: '#/$defs/bytes' } } }",
    rest: '$defs: { bytes: { T:uint8-array } }',
    values: { 'x-a = [01 02 03];': 'bytes' },
  },
  {
    rule: "a reference to another file's property shares its type",
    others: ['properties: { x-model: { T:uint16 }, x-b: { T:uint16 } }'],
    properties: `
      x-a: { $ref: 'x-other0.yaml#/properties/x-model' }
      x-b: { $ref: 'x-other0.yaml#/properties/x-b' }
      x-port: { $ref: '/schemas/graph.yaml#/properties/port' }`,
    values: { 'x-a = [01 00];': 256, 'x-b = [01 00];': 256 },
  },
  {
    rule: "a name's own type beats a pattern's, and a pattern gives its first type",
    properties: 'x-p1: { T:uint16 }\nx-m1: { T:uint32-matrix }',
    rest: `
      patternProperties:
        '^x-p': { T:uint8-array }
        '^x-q': ${either('uint16', 'uint8-array')}
        '^x-m': { T:uint32-matrix, ${rowsOf(2)} }
        '^x-r': { T:uint16 }
        '^x-r.': { T:string }`,
    values: {
      'x-p1 = [01 00];': 256, 'x-p2 = [01 00];': [1, 0], 'x-q = [01 02 03];': 'bytes', 'x-m1 = <1 2 3 4>;': [[1, 2], [3, 4]],
      'x-r1 = [01 00];': 256, 'x-r1 = "a";': ['a'],
    },
  },
  {
    rule: 'a list in -hz or -microvolt is a matrix',
    properties: 'x-a-hz: { maxItems: 2 }\nx-b-microvolt: { maxItems: 2 }',
    values: { 'x-a-hz = <1 2>;': [[1, 2]], 'x-b-microvolt = <(-1) 2>;': [[-1, 2]] },
  },
  {
    rule: 'a matrix takes the fewest rows that its shape allows, or else goes by its fixed side',
    properties: `
      x-a: { T:uint32-matrix, ${rowsOf(2, 3)} }
      x-b: { T:uint32-matrix, ${rowsOf(2)} }
      x-c: { T:uint32-matrix, maxItems: 2 }
      x-d: { T:uint32-matrix, minItems: 2, maxItems: 3 }
      x-e: { T:uint32-matrix, minItems: 1, maxItems: 4, items: [{ minItems: 1, maxItems: 2 }, { maxItems: 3 }] }
      x-f: { T:uint32-matrix, items: { items: [{ description: a }, { const: 2 }] } }`,
    values: {
      'x-a = <1 2 3 4 5 6>;': [[1, 2, 3], [4, 5, 6]], 'x-a = <1 2 3 4>;': [[1, 2], [3, 4]], 'x-a = <1 2 3 4 5>;': [[1, 2, 3, 4, 5]],
      'x-b = <1 2 3>;': [[1, 2], [3]], 'x-c = <1 2 3 4>;': [[1, 2], [3, 4]], 'x-c = <1 2 3 4 5>;': [[1, 2], [3, 4], [5]],
      'x-d = <1 2 3>;': [[1], [2], [3]], 'x-e = <1 2 3 4>;': [[1, 2], [3, 4]], 'x-e = <1 2 3>;': [[1, 2, 3]],
      'x-f = <1 2 3 4>;': [[1, 2], [3, 4]],
    },
  },
  {
    rule: 'the shapes of one name add up, under the first type that has rows',
    properties: `
      x-a: { anyOf: [{ T:uint32-matrix, ${rowsOf(2)} }, { T:uint32-matrix, ${rowsOf(4)} }] }
      x-b: { anyOf: [{ T:uint32-matrix }, { T:int32-matrix, ${rowsOf(1)} }, { T:uint32-matrix }] }
      x-c: { anyOf: [{ T:uint32-matrix, ${rowsOf(2)} }, { T:uint32-matrix, maxItems: 1 }] }
      x-e: { anyOf: [{ T:uint32-matrix, ${rowsOf(1)} }, { T:uint32-matrix, items: { minimum: 0 } }] }
      x-d: { anyOf: [{ T:uint32-matrix, maxItems: 1, ${rowsOf(1)} }, { T:uint32-matrix, maxItems: 1, ${rowsOf(0, 1)} }] }`,
    values: {
      'x-a = <1 2 3 4 5 6>;': [[1, 2, 3], [4, 5, 6]], 'x-b = <(-1) 2>;': [[0xffffffff], [2]], 'x-c = <1 2 3 4>;': [[1, 2, 3, 4]],
      'x-d = <1 2>;': [[1], [2]], 'x-e = <1 2>;': [[1, 2]],
    },
  },
  {
    rule: 'of several types, those that suit the size remain, and text is a string',
    properties: `
      x-a: ${either('flag', 'uint8', 'uint16', 'uint32', 'uint64')}
      x-b: ${either('uint32', 'int32')}
      x-c: ${either('string', 'uint32')}
      x-d: ${either('string', 'string-array')}
      x-e: ${either('uint16-array', 'phandle')}
      x-f: ${either('flag', 'uint32-matrix')}`,
    values: {
      'x-a = [01];': 1, 'x-a = [01 00];': 256, 'x-a = <7>;': 7, 'x-a = <0 1 0 2>;': [1, 2], 'x-a = [01 02 03];': 'bytes',
      'x-b = <(-1)>;': -1, 'x-c = "abc";': ['abc'], 'x-c = <0x61620000>;': 0x61620000, 'x-c = <0x01020300>;': 0x01020300,
      'x-c = "";': [''], 'x-d = "a", "b";': ['a', 'b'], 'x-e = <1 2>;': [0, 1, 0, 2], 'x-f = [01];': [[1]],
    },
  },
  {
    rule: 'a type with rows beats one other, if the value fills its least shape',
    properties: `
      x-a: { anyOf: [{ T:uint32 }, { T:uint32-matrix, ${rowsOf(2)} }] }
      x-b: ${either('uint32', 'uint32-matrix')}
      x-c: { anyOf: [{ T:phandle }, { T:phandle-array, ${rowsOf(2)} }] }`,
    values: { 'x-a = <1>;': 1, 'x-a = <1 2>;': [[1, 2]], 'x-b = <1>;': [[1]], 'x-c = <&one>;': [[ONE]], 'x-c = <&one 1>;': [[ONE, 1]] },
  },
  {
    rule: 'some names settle their own type',
    properties: `
      cooling-levels: ${either('uint8-array', 'uint32-array')}
      mode-gpios: ${either('uint32-array', 'phandle-array')}
      dma-masters: { anyOf: [{ T:uint32 }, { T:phandle-array, maxItems: 1 }] }
      gpios: ${either('uint32-matrix', 'phandle-array')}`,
    values: {
      'cooling-levels = <1 2>;': [1, 2], 'cooling-levels = [00 01 02 03];': [0, 1, 2, 3], 'mode-gpios = <&one 1>;': [[ONE, 1]],
      'dma-masters = <4>;': 4, 'dma-masters = <&none &one 1>;': [[NONE], [ONE, 1]], 'dma-masters = <3>;': [[3]],
      'gpios = <&one 1 &none>;': [[ONE, 1], [NONE]],
    },
  },
  {
    rule: 'gpios in a hog are not cut by a provider',
    name: 'a-hog',
    values: { 'gpio-hog; gpios = <101 0>;': [[101, 0]], 'gpio-hog; x-gpios = <&one 1 &one 2>;': [[ONE, 1, ONE, 2]] },
  },
  {
    rule: 'an alias is a string whatever its name',
    name: 'aliases',
    properties: 'x-a: { T:uint32 }',
    values: { 'x-a = "/ab";': ['/ab'], 'x-b = "/ab";': ['/ab'] },
  },
  {
    rule: 'GPIOs are cut by each provider',
    properties: "x-gpio: { T:phandle-array }\n'x-a,nr-gpios': { T:uint32-matrix }",
    values: {
      'x-gpios = <&two 1 2 0 &one 3 &bare>;': [[TWO, 1, 2], [0], [ONE, 3], [BARE]], 'x-gpio = <101 1 &two 1>;': [[ONE, 1], [TWO, 1]],
      'x-a,nr-gpios = <101 1 101 1>;': [[101, 1, 101, 1]],
    },
  },
  {
    rule: 'addresses and ranges are cut by the bus',
    bus: '#address-cells = <2>; #size-cells = <1>;',
    properties: 'x-a: { T:address }',
    values: {
      'reg = <1 2 3 4 5>;': [[1, 2, 3], [4, 5]], '#address-cells = <1>; #size-cells = <0>; x-a = <1 2 3 4>;': [[1, 2, 3], [4]],
      '#address-cells = <1>; #size-cells = <1>; ranges = <1 2 3 4 5 6 7 8>;': [[1, 2, 3, 4], [5, 6, 7, 8]],
      'dma-ranges = <1 2 3 4>;': [[1, 2], [3, 4]],
    },
  },
  {
    rule: 'interrupts are cut by the interrupt parent, and maps by their first provider',
    bus: 'interrupt-parent = <&two>;',
    values: {
      'interrupts = <1 2 3>;': [[1, 2], [3]], 'interrupt-parent = <&one>; interrupts = <1 2>;': [[1], [2]],
      '#address-cells = <1>; #interrupt-cells = <1>; interrupt-map = <0 1 &one 5 0 2 &two 6 7>;': [[0, 1, ONE, 5], [0, 2, TWO, 6], [7]],
      '#interrupt-cells = <1>; interrupt-map = <1 &two 0 5 6 2 &two 0 7 8>;': [[1, TWO, 0, 5, 6], [2, TWO, 0, 7, 8]],
      'iommu-map = <0 &two 1 2 8 8 &two 3 4 8>;': [[0, TWO, 1, 2, 8], [8, TWO, 3, 4, 8]],
      '#iommu-cells = <2>; iommu-map = <0 0 &one 1 8 0 8 &one 2 8>;': [[0, 0, ONE, 1, 8], [0, 8, ONE, 2, 8]],
    },
  },
  {
    rule: "an ancestor's own count of interrupt cells beats its interrupt parent",
    bus: 'interrupt-parent = <&one>; #interrupt-cells = <3>;',
    values: { 'interrupts = <1 2 3 4>;': [[1, 2, 3], [4]] },
  },
  {
    rule: 'a cut keeps only the first of the rows that a shape has made',
    properties: `x-a-gpios: { T:phandle-array, ${rowsOf(2)} }`,
    values: { 'x-a-gpios = <&none &none &one 1>;': [[NONE], [NONE]] },
  },
  {
    rule: 'a list of references is cut by the count that is named after it',
    properties: `
      widgets: { T:phandle-array }
      x-things: { T:phandle-array }
      x-list: { T:phandle-array }
      x-gpio-lines: { T:phandle-array }
      x-pairs: { T:phandle-array, ${rowsOf(2)} }
      x-lones: { T:phandle-array, maxItems: 1 }
      x-shorts: { T:phandle-array, ${rowsOf(1, 2)} }`,
    values: {
      'widgets = <&two 1 2 0 &bare 101 3 &two 4>;': [[TWO, 1, 2], [0], [BARE], [ONE, 3], [TWO, 4]],
      'widgets = <&one 1 77 &one 2>;': [[ONE, 1]], 'widgets = <77 &one 2>;': [[77, ONE, 2]],
      'x-things = <&one &two>;': [[ONE], [TWO]], 'x-list = <&one &two>;': [[ONE, TWO]], 'x-gpio-lines = <&one &two>;': [[ONE, TWO]],
      'x-pairs = <&one &two>;': [[ONE, TWO]], 'x-lones = <&one &two>;': [[ONE, TWO]],
      'x-shorts = <&one &two>;': [[ONE], [TWO]], 'x-shorts = <&one 1 &two 2>;': [[ONE, 1], [TWO, 2]],
    },
  },
  {
    rule: 'some lists have a count of another name, or longer entries',
    properties: ['cooling-device', 'sound-dai', 'msi-ranges', 'msi-parent', 'mboxes', 'memory-region']
      .map((name) => `${name}: { T:phandle-array }`).join('\n'),
    values: {
      ...Object.fromEntries(
        ['assigned-clocks', 'assigned-clock-parents', 'cooling-device', 'interrupts-extended', 'mboxes', 'sound-dai']
          .map((name) => [`${name} = <&one 1 &two 2 3>;`, [[ONE, 1], [TWO, 2, 3]]]),
      ),
      'msi-parent = <&one 1>;': [[ONE, 1]], 'msi-parent = <&none &none>;': [[NONE], [NONE]],
      'memory-region = <&one 77>;': [[ONE], [77]], 'msi-ranges = <&one 1 8 &one 2 8 77>;': [[ONE, 1, 8], [ONE, 2, 8]],
      'msi-ranges = <0 8 &one 2 8>;': [[0, 8], [ONE, 2, 8]],
      'interconnects = <&one 1 &two 2 3 &one 4>;': [[ONE, 1, TWO, 2, 3], [ONE, 4]],
    },
  },
  {
    rule: 'an entry whose provider is out of sight ends at the next reference',
    board: 'overlay',
    values: {
      'clocks = <&far 1 2 &far &far 3>;': [[UNRESOLVED, 1, 2], [UNRESOLVED], [UNRESOLVED, 3]],
      'x-gpios = <&far 1 2 &far 3>;': [[UNRESOLVED, 1, 2], [UNRESOLVED, 3]],
      '#interrupt-cells = <1>; interrupt-map = <1 &far 5 2 &far 6>;': [[1, UNRESOLVED, 5], [2, UNRESOLVED, 6]],
      'iommu-map = <0 &far 1 2 8>;': [[0, UNRESOLVED, 1, 2, 8]],
    },
  },
  {
    rule: 'a value that cannot be cut, or is unsure, is not judged',
    board: 'differences',
    bus: '#address-cells = <0>; #size-cells = <0>; odd: odd { #clock-cells = <1 2>; #gpio-cells = <1 2>; };',
    values: {
      'reg = <1>;': 'unjudged', 'interrupt-parent = <&bare>; interrupts = <1>;': 'unjudged', 'x-gpios = <&one 1 77>;': 'unjudged',
      'x-gpios = <&odd 1>;': 'unjudged', 'clocks = <&odd 1>;': 'unjudged', 'iommu-map = <0 77 1 8>;': 'unjudged',
      'iommu-map = <0>;': 'unjudged', 'clocks = <NO_SUCH_MACRO>;': 'unjudged', 'clocks = <&nowhere>;': 'unjudged',
    },
  },
  {
    rule: 'true and false may stand for a branch or an entry',
    board: 'differences',
    properties: 'x-a: { T:uint16, anyOf: [true, { const: 1 }] }\nx-b: { T:uint32-matrix, items: true }\nreg: { items: true }',
    values: { 'x-a = [01 00];': 256, 'x-b = <1 2>;': [[1, 2]] },
  },
  {
    rule: 'where dt-validate takes any type or fails, the written width counts',
    board: 'differences',
    properties: `
      x-a: ${either('uint8-array', 'uint16-array', 'uint32-array')}
      x-b: ${either('uint32', 'uint32-array')}
      x-c: ${either('uint16-array', 'uint32-array')}
      x-d: { T:uint32-matrix, maxItems: 2 }
      x-e: { $ref: '#/$defs/loop' }
      x-f: { $ref: 'x-other0.yaml#/properties/x-untyped' }`,
    rest: "$defs: { loop: { anyOf: [{ $ref: '#/$defs/loop' }, { T:uint16 }] } }",
    others: ['properties: { x-untyped: true }'],
    values: {
      'x-a = <1>;': [1], 'x-a = /bits/ 16 <1 2>;': [1, 2], 'x-a = [01 02];': [1, 2], 'x-b = <1>;': 'unjudged', 'x-b = <1 2>;': [1, 2],
      'x-c = [00 01 00 02];': [1, 2], 'x-d = <1>;': [[1]], 'x-e = [01 00];': 256,
    },
  },
];
