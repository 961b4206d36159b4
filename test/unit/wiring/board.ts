// A small board for the tests of wiring checks.
import assert from 'node:assert/strict';
import { applyEdits, dedent, openFixture } from '../fixture';

export const SOC = `/ {
  #address-cells = <1>;
  #size-cells = <1>;
  aliases { serial0 = &uart0; serial1 = &uart1; };
  soc {
    #address-cells = <1>;
    #size-cells = <1>;
    ranges;
    uart0: serial@1000 { compatible = "acme,uart"; reg = <0x1000 4>; dmas; };
    uart1: serial@2000 { compatible = "acme,uart"; reg = <0x2000 4>; status = "disabled"; };
    i2c0: i2c@3000 { reg = <0x3000 4>; #address-cells = <1>; #size-cells = <0>; };
    i2c1: i2c@4000 { reg = <0x4000 4>; #address-cells = <1>; #size-cells = <0>; status = "disabled"; };
    spi0: spi@5000 { reg = <0x5000 4>; #address-cells = <1>; #size-cells = <0>; };
  };
};
`;

/** `text` as a board that includes the SoC. `//- name` adds more files. */
export function board(text: string) {
  return `/dts-v1/;\n#include "soc.dtsi"\n${dedent(text)}//- soc.dtsi\n${SOC}`;
}

/** `text` as an overlay that the Makefile applies to a board with `base` in it. */
export function overlay(text: string, base = '') {
  const makefile = '//- Makefile\nboth-dtbs := base.dtb hat.dtbo\ndtb-y += both.dtb\n';
  return `//- hat.dtso\n/dts-v1/;\n/plugin/;\n${dedent(text)}${makefile}//- base.dts\n${board(base)}`;
}

export const inZephyr = (source: string) => `${source}//- prj.conf\n`;
export const inUboot = (source: string) => `${source}//- include/command.h\nU_BOOT_CMD\n`;

/** Each finding of this code as `file: underlined text: severity: message`. */
export async function found(code: string, source: string) {
  const { findings, nameOf } = await openFixture(source);
  assert.deepEqual(
    findings
      .filter(({ severity, source }) => severity === 'error' && source !== 'schema')
      .map(({ message }) => message),
    [],
  );
  return findings
    .filter((finding) => finding.code === code)
    .map(
      ({ span, severity, message }) =>
        `${nameOf(span)}: ${span.file.text.slice(span.start, span.end)}: ${severity}: ${message}`,
    );
}

export async function expectOne(code: string, source: string, pattern: RegExp) {
  const all = await found(code, source);
  assert.equal(all.length, 1, all.join('\n'));
  assert.match(all[0], pattern);
}

export async function expectNone(code: string, source: string) {
  assert.deepEqual(await found(code, source), []);
}

/** Applies the finding's fix, which must edit only the checked file and clear the finding. Returns the new text. */
export async function fixed(code: string, source: string) {
  const { findings, file, service, support } = await openFixture(source);
  const [fix] = findings.find((finding) => finding.code === code)!.fixes!;
  const texts = applyEdits(fix.edits);
  assert.deepEqual([...texts.keys()], [file.path]);
  const after = await support.check(service.workspace.open(file.path, texts.get(file.path)!), ['syntax', 'schema']);
  const left = after.filter((each) => each.code === code || (each.severity === 'error' && each.source !== 'schema'));
  assert.deepEqual(
    left.map(({ message }) => message),
    [],
  );
  return texts.get(file.path)!;
}
