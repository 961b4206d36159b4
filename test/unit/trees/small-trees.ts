// A kernel small enough for a test, and a way to see a tree's verdict on one source.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { failsCheck } from '../../../server/src/findings/finding';
import type { Settings } from '../../../server/src/project/settings';
import { openFixture, writeFixture } from '../fixture';

/** Its files below `folder`, for a fixture. `RATE` tells kernels apart. */
export const kernel = (folder: string, rate = 4, version = '6.12') => `
    //- ${folder}/Makefile
    VERSION = ${version.split('.')[0]}
    PATCHLEVEL = ${version.split('.')[1]}
    //- ${folder}/scripts/dtc/include-prefixes/dt-bindings
    ../../../include/dt-bindings
    //- ${folder}/scripts/Makefile.dtbs
    DTC_FLAGS += -Wno-unit_address_vs_reg
    //- ${folder}/include/dt-bindings/rate.h
    #define RATE ${rate}
    //- ${folder}/arch/arm/boot/dts/acme/ax100.dtsi
    #include <dt-bindings/rate.h>
    / { uart: serial { compatible = "acme,uart"; rate = <RATE>; }; };
    //- ${folder}/Documentation/devicetree/bindings/acme,uart.yaml
    $id: http://devicetree.org/schemas/acme,uart.yaml#
    $schema: http://devicetree.org/meta-schemas/core.yaml#
    title: Acme UART
    properties:
      compatible:
        const: acme,uart
      rate:
        $ref: /schemas/types.yaml#/definitions/uint32
        maximum: 100
    additionalProperties: false`;

export const BOARD = `
    /dts-v1/;
    #include "ax100.dtsi"
    &uart { status = "okay"; };`;

/** Writes a kernel that lies nowhere near the fixture, and gives its folder. */
export function distantKernel(rate?: number, version?: string) {
  return join(writeFixture(kernel('linux', rate, version)).root, 'linux');
}

export function addFile(root: string, name: string, text: string) {
  mkdirSync(dirname(join(root, name)), { recursive: true });
  writeFileSync(join(root, name), text);
}

/** Of the first file. */
export async function verdict(source: string, settings?: Partial<Settings>) {
  const fixture = await openFixture(source, settings);
  const analysis = fixture.service.workspace.analysisOf(fixture.file);
  const failing = fixture.findings.filter(failsCheck);
  return {
    ...fixture,
    analysis,
    failing,
    kind: analysis.tree.kind,
    codes: failing.map(({ severity, code }) => `${severity} ${code}`),
    rate: analysis.compilation.tree.nodes.find((node) => node.get('rate'))?.get('rate')?.number,
  };
}
