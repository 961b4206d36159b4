import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { failsCheck, SOURCES } from '../../server/src/findings/finding';
import { checkFindings, checkFix, dedent, openFixture } from './fixture';

const BOARD = dedent(`
  /dts-v1/;
  #define PIN(bank, n) ((bank) * 32 + (n))
  / {
      gpio: gpio {
          #gpio-cells = <2>;
      };
      leds {
          compatible = "a", "b";
          red: red {
              gpios = <&gpio PIN(1, 2) 0>,
                      <&gpio 4 0>;
              label = "red";
              flag;
          };
          green {
              mac = [00 11];
          };
      };
  };
  &red {
      peer = <&gpio>;
  };
`);

/** What is replaced, by what, and the message. The finding must be the only one, and on the line of the change. */
const SLIPS: [string, string, RegExp][] = [
  ['"red";', '"red"', /';' is missing after the value of label/],
  ['"red";', '"red;', /no closing '"'/],
  ['"red";', 'red";', /'"' is missing/],
  ['"red";', "'red';", /straight double quotes/],
  ['"red";', '"red",', /must end with ';'/],
  ['"red";', '"red";;', /ends nothing/],
  ['"red";', '', /no value after '='/],
  ['"red";', '7;', /angle brackets/],
  ['label = "red";', 'lab', /lab must be followed by/],
  ['label =', 'label', /'=' is missing after label/],
  ['label =', 'label\u00a0=', /invisible character U\+00A0/],
  ['"a", "b"', '"a" "b"', /',' is missing/],
  ['0>,', '0>;', /must be ','/],
  ['0>,', '0,', /'>' is missing/],
  ['<2>', '2>', /'<' is missing/],
  ['<2>', '<1 + 1>', /needs parentheses: \(1 \+ 1\)/],
  ['<2>', '<(1 + 1>', /'\)' is missing/],
  ['<2>', '<08>', /octal/],
  ['<2>', '<(2 / 0)>', /divides by zero/],
  ['<2>;', '<2>\u037e', /U\+037E/],
  ['&gpio 4', 'gpio 4', /needs '&'/],
  ['&gpio 4', '&gpoi 4', /did you mean gpio/],
  ['&gpio 4', '& 4', /'&'/],
  ['PIN(1, 2)', 'PIN(1, 2', /no closing '\)'/],
  ['PIN(1, 2)', 'PIN(1)', /takes 2 arguments, and gets 1/],
  ['PIN(1, 2)', 'PIN', /needs arguments/],
  ['[00 11]', '[0x00]', /two hexadecimal digits/],
  ['red: red', 'red red', /':' is missing after the label red/],
  ['red: red {', 'red: red', /'\{' is missing after red: red/],
  ['red: red {', 'red: {', /name is missing/],
  ['red: red {', 'red: red { {', /opens no node/],
  ['flag;', 'flag; }', /closes no node/],
  ['flag;\n        };', 'flag;', /'\};' is missing after this, to close red/],
  ['&red {', '&rde {', /did you mean red/],
  ['&red {', 'red {', /write &red/],
  ['&red {', '&red', /'\{' is missing after &red/],
  ['/dts-v1/;', '/dts-v1/', /';' is missing/],
  ['/dts-v1/;', '/dts-v2/;', /found '\/dts-v2\/'/],
  ['#define PIN', '#defin PIN', /no directive/],
];

for (const [right, wrong, message] of SLIPS) {
  test(`${JSON.stringify(wrong)} for ${JSON.stringify(right)} gives one finding`, async () => {
    const { findings, file, service } = await openFixture(BOARD.replace(right, wrong));
    const found = findings.filter((finding) => failsCheck(finding) && finding.source !== 'schema');
    assert.equal(found.length, 1, found.map((finding) => finding.message).join('\n'));
    assert.match(found[0].message, message);
    assert.equal(file.positionAt(found[0].span.start).line, file.positionAt(BOARD.indexOf(right)).line);
    assert.ok(
      service.workspace.analysisOf(file).compilation.tree.nodes.some(({ path }) => path === '/leds/green'),
      'later nodes keep their place',
    );
  });
}

test('a mistake in a macro is shown at its use, with the definition', async () => {
  const [finding] = await checkFindings(`
    /dts-v1/;
    #define RANGE -5 5
    / { limits = <RANGE>; };
    //            ^^^^^ error: needs parentheses
  `);
  assert.equal(finding.related?.[0].message, 'in the macro RANGE');
  assert.equal(finding.fixes, undefined);
});

test('all macros of one missing header make one finding, whose fix includes it', () =>
  checkFix(
    /Add #include <dt-bindings\/pins.h>/,
    `
    /dts-v1/;
    / { a = <HIGH>, <HIGH>; b = <LOW>; };
    //- include/dt-bindings/pins.h
    #define LOW 0
    #define HIGH 1
    `,
    `
    /dts-v1/;
    #include <dt-bindings/pins.h>
    / { a = <HIGH>, <HIGH>; b = <LOW>; };
    `,
  ));

test('after a missing include, unknown names stay silent and certain mistakes do not', () =>
  checkFindings(`
    /dts-v1/;
    #include "soc.dtsi"
    //       ^^^^^^^^^^ error: can't find soc.dtsi
    &uart { clocks = <&clk CLK_UART>; reg = <1>; PINS(a) };
    &NAME(x) {
      pins = <A>
      //       ^ error: ';' is missing
      status = "okay";
    };
  `));

test('a value on which dtc aborts is an error', () =>
  checkFindings(`
    /dts-v1/;
    / {
      intc: a { interrupt-controller; #interrupt-cells = <>; };
      //                                                 ^^ error: must be one cell
      gpio: b { #gpio-cells = <1 2>; interrupt-parent = <&intc>; interrupts = <1>; };
      //                      ^^^^^ error: must be one cell
      c { gpios = <&gpio 1>; interrupt-parent = <&intc 1>; interrupts = <1>; };
      //                                        ^^^^^^^^^ error: must be one cell
    };
  `));

test('a label that was deleted, or is defined too late, is called so', () =>
  checkFindings(`
    /dts-v1/;
    / { owner = <&gone>; gone: a { }; };
    //           ^^^^^ error: was deleted
    /delete-node/ &gone;
    &late { inner: b { }; };
    // <---- error: before its node is defined
    / { late: c { p = <&inner>; }; };
  `));

test('the link back is added in the other file, with a label where there is none', () =>
  checkFix(
    /Add the link back/,
    `
    /dts-v1/;
    #include "soc.dtsi"
    / { camera { port { endpoint { remote-endpoint = <&csi_in>; }; }; }; };
    //- soc.dtsi
    / {
      port {
        csi_in: endpoint {
          data-lanes = <1>;
        };
      };
    };
    `,
    `
    /dts-v1/;
    #include "soc.dtsi"
    / { camera { port { camera_ep: endpoint { remote-endpoint = <&csi_in>; }; }; }; };
    //- soc.dtsi
    / {
      port {
        csi_in: endpoint {
          data-lanes = <1>;
          remote-endpoint = <&camera_ep>;
        };
      };
    };
    `,
  ));

test('no damage to a source makes the analysis throw or place a finding outside its file', async () => {
  const { service, file, support } = await openFixture(BOARD);
  const pieces = [
    ...'{}<>()[];,=&"\'/\\#:@\n',
    '/*',
    '#if',
    '#include',
    'PIN',
    '/bits/',
    '/incbin/',
    '/delete-node/',
    '/plugin/',
    '&{',
    '😀',
    '\0',
  ];
  const edit = fc.tuple(
    fc.nat(BOARD.length),
    fc.oneof(fc.nat(4), fc.nat(BOARD.length)),
    fc.constantFrom('', ...pieces),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 5 }), async (edits) => {
      const text = edits.reduce(
        (damaged, [at, length, piece]) => damaged.slice(0, at) + piece + damaged.slice(at + length),
        BOARD,
      );
      for (const { span, fixes = [] } of await support.check(service.workspace.edit(file.path, text), SOURCES)) {
        for (const { start, end } of [span, ...fixes.flatMap((fix) => fix.edits.map((each) => each.span))])
          assert.ok(start >= 0 && start <= end && end <= text.length);
      }
    }),
    { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: 1500 * Number(process.env.FUZZ_SCALE ?? 1) },
  );
});
