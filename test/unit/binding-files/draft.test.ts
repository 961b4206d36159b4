import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { SOURCES } from '../../../server/src/findings/finding';
import { openFixture } from '../fixture';
import { withProperties } from './binding';

const BOARD = `//- board.dts
/dts-v1/;
#define GAIN 3
/ {
  compatible = "foo"; model = "foo"; #address-cells = <1>; #size-cells = <1>;
  intc: intc { interrupt-controller; #interrupt-cells = <2>; #address-cells = <0>; };
  clk: clk { #clock-cells = <1>; };
  i2c {
    #address-cells = <1>; #size-cells = <0>;
    sensor@1a {
      compatible = "acme,new"$0, "acme,old";
      reg = <0x1a>;
      interrupt-parent = <&intc>;
      interrupts = <1 2 3 4>;
      clocks = <&clk 1>, <&clk 2>;
      clock-names = "bus", "on";
      vdd-supply = <&clk>;
      acme,gain = <GAIN>;
      acme,delay-us = <10>;
      acme,mode = "fast";
      acme,table = /bits/ 16 <1 2>;
      acme,peer = <&{/clk}>;
      acme,quiet;
      #address-cells = <1>; #size-cells = <0>;
      status = "okay";
      channel@0 { reg = <0>; };
      channel@1 { reg = <1>; acme,bias = [01 02]; };
      port { endpoint { data-lanes = <1 2>; }; };
    };
  };
};
${withProperties('compatible:\n  const: acme,dev')}`;

async function actionsAt(source: string) {
  const fixture = await openFixture(source);
  const { support, file, offset } = fixture;
  return { ...fixture, actions: await support.actions!({ file, start: offset, end: offset }) };
}

test('the draft takes its types from the values, passes the check, and then covers the node', async () => {
  const { actions, service, root, support, file } = await actionsAt(BOARD);
  const [{ path, text }] = actions.find(({ title }) => title === 'Draft a binding for acme,new')!.newFiles!;
  assert.equal(path, join(root, 'bindings/acme,new.yaml'));
  for (const expected of [
    /interrupts:\n +maxItems: 2/,
    /acme,gain:\n.*\/uint32\n/,
    /acme,delay-us:\n +description/,
    /acme,mode:\n.*\/string\n/,
    /acme,table:\n.*\/uint16-array\n/,
    /acme,peer:\n.*\/phandle\n/,
    /acme,quiet:\n +type: boolean/,
    /'\^channel@/,
    /acme,gain = <3>;/,
  ]) {
    assert.match(text, expected);
  }
  const draft = service.workspace.open(path, text);
  const findings = await service.supportFor(draft)!.check(draft, SOURCES);
  assert.deepEqual(
    findings.map(({ message }) => message),
    [],
    text,
  );
  const onBoard = (await support.check(file, SOURCES)).filter(({ node }) => node?.includes('sensor'));
  assert.deepEqual(
    onBoard.map(({ message }) => message),
    [],
  );
});

test('nothing is drafted for a node that has a binding, or whose compatible string is no file name', async () => {
  for (const compatible of ['acme,dev', 'acme,new", "acme,dev', '../x']) {
    const { actions } = await actionsAt(BOARD.replace('"acme,new"', `"${compatible}"`));
    assert.deepEqual(
      actions.filter(({ title }) => title.startsWith('Draft')),
      [],
    );
  }
});
