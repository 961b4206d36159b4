import assert from 'node:assert/strict';
import { readFileSync, renameSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { runtime } from '../../../server/src/base/runtime';
import { doctorReport } from '../../../server/src/features/doctor';
import { failsCheck, SOURCES } from '../../../server/src/findings/finding';
import { addSetting } from '../../../server/src/project/settings-file';
import { textOf } from '../../../server/src/text/source-file';
import { createService, writeFixture } from '../fixture';
import { addFile, BOARD, distantKernel, kernel, verdict } from './small-trees';

test('the kernel comes from the setting, the environment, the build, the workspace, a sibling or the installed headers', () => {
  const { root } = writeFixture('/dts-v1/;\n#include <dt-bindings/rate.h>\n/ { rate = <RATE>; };');
  const { workspace } = createService();
  const rateWith = (settings = {}, ...folders: string[]) => {
    workspace.settings.setOverrides(new Map([['', settings], ...folders.map((folder) => [folder, {}] as const)]));
    workspace.files.forgetAll();
    const { tree } = workspace.analysisOf(workspace.files.read(join(root, 'board.dts'))!).compilation;
    return tree.root.get('rate')?.uncertain ? undefined : tree.root.get('rate')?.number;
  };
  assert.equal(rateWith(), undefined);
  addFile(root, '../headers/build/Makefile', '');
  symlinkSync(distantKernel(1), join(root, '../headers/build/source'), 'junction');
  runtime.installedKernels = [join(root, '../headers/build')];
  assert.equal(rateWith(), 1);
  renameSync(distantKernel(2), join(dirname(root), 'any-name'));
  assert.equal(rateWith(), 2);
  const inWorkspace = distantKernel(3);
  assert.equal(rateWith({}, inWorkspace), 3);
  addFile(root, 'Makefile', `KERNEL_DIR ?= ${distantKernel(4).replaceAll('\\', '/')}\n`);
  assert.equal(rateWith({}, inWorkspace), 4);
  runtime.environment = { KDIR: distantKernel(5) };
  assert.equal(rateWith(), 5);
  assert.equal(rateWith({ kernel: distantKernel(6) }), 6);
  assert.equal(rateWith({ kernel: 'none' }), undefined);
});

test("the repository's own header wins over the kernel's, wherever it lies", async () => {
  const settings = { kernel: distantKernel() };
  assert.equal((await verdict(BOARD, settings)).rate, 4);
  for (const folder of ['include', 'third-party/headers'])
    assert.equal(
      (await verdict(`${BOARD}\n    //- ${folder}/dt-bindings/rate.h\n    #define RATE 8`, settings)).rate,
      8,
    );
});

const NEEDS_KERNEL = `
    /dts-v1/;
    #include "carrier.dtsi"
    &uart { status = "okay" rate = <RATE>; };
    //- carrier.dtsi
    #include "ax100.dtsi"
    #include <dt-bindings/rate.h>`;

test('with no kernel there is one warning, in the open file, and syntax is still checked', async () => {
  const { codes, support, file, failing } = await verdict(NEEDS_KERNEL);
  assert.deepEqual(codes.toSorted(), ['error missing-semicolon', 'warning missing-kernel']);
  assert.match(failing.find(({ code }) => code === 'missing-kernel')!.message, /^ax100.dtsi comes from the kernel/);
  const shown = (await support.diagnostics(file)).filter(({ severity }) => severity === 'warning');
  assert.deepEqual(
    shown.map(({ span, fixes }) => [textOf(span), fixes?.[0].setting?.key]),
    [['"carrier.dtsi"', 'kernel']],
  );
});

test('its fix stores the folder, and refuses one that is no kernel', async () => {
  const { service, file, root } = await verdict(`${BOARD}\n    //- .dtlens.json\n    { "defines": ["A"] }`);
  const { files } = service.workspace;
  const [settingsFile, folder] = [join(root, '.dtlens.json'), distantKernel()];
  assert.throws(() => addSetting(files, settingsFile, 'kernel', root), /is no Linux tree/);
  assert.throws(() => addSetting(files, settingsFile, 'defines', '1x'), /NAME=VALUE/);
  addSetting(files, settingsFile, 'kernel', folder);
  assert.deepEqual(JSON.parse(readFileSync(settingsFile, 'utf8')), { defines: ['A'], kernel: folder });
  assert.deepEqual(service.workspace.analysisOf(file).findings, []);
});

test("a missing or misspelt file of the user's own stays an error", async () => {
  assert.deepEqual((await verdict('/dts-v1/;\n#include "pins.dtsi"\n/ { };')).codes, ['error include-not-found']);
  const misspelt = await verdict('/dts-v1/;\n#include "wern-v2.dtsi"\n/ { };\n//- wren-v2.dtsi');
  assert.deepEqual(misspelt.codes, ['error include-not-found']);
});

test('with only headers missing, a misspelt label is still found', async () => {
  const board = (header: string) =>
    `/dts-v1/;\n#include <${header}>\n/ { uart: serial { rate = <RATE>; }; };\n&uatr { };`;
  assert.deepEqual((await verdict(board('dt-bindings/rate.h'))).codes.toSorted(), [
    'error unknown-target',
    'warning missing-kernel',
  ]);
  assert.deepEqual((await verdict(board('ax100.dtsi'))).codes, ['warning missing-kernel']);
});

const TOO_FAST = `${BOARD}\n    &uart { rate = <400>; };`;

test("where the build runs no dt-validate, bindings only advise, and only in the repository's files", async () => {
  const maximum = async (source: string, settings: object) =>
    (await verdict(source, settings)).findings.find(({ code }) => code === 'maximum')?.severity;
  const settings = { kernel: distantKernel() };
  assert.equal(await maximum(TOO_FAST, settings), 'info');
  assert.equal(await maximum(TOO_FAST, { ...settings, schemaErrors: 'on' }), 'error');
  assert.equal(await maximum(BOARD, { kernel: distantKernel(400) }), undefined);
  assert.equal(await maximum(BOARD, { kernel: distantKernel(400), schemaErrors: 'on' }), 'error');

  const bindings = [join(settings.kernel, 'Documentation/devicetree/bindings')];
  assert.equal(await maximum(TOO_FAST, { ...settings, bindings }), 'error');
  assert.equal(await maximum(TOO_FAST, { ...settings, bindings, schemaErrors: 'off' }), 'info');
  const inLinux = `\n    //- arch/arm/boot/dts/acme/wren.dts${TOO_FAST}${kernel('.')}`;
  assert.equal(await maximum(inLinux, {}), 'error');
  assert.equal(await maximum(inLinux, { schemaErrors: 'off' }), 'info');
});

test("a kernel that was merely found adds no errors to a check against the user's own bindings", async () => {
  const { findings, rate } = await verdict(`${TOO_FAST}\n    //- bindings/notes.txt${kernel('linux')}`);
  assert.equal(rate, 400);
  assert.deepEqual(
    findings.filter(({ code }) => code === 'maximum'),
    [],
  );
});

test('the editor has one note for all devices without a binding, and the check one for each', async () => {
  const { findings, support, file } = await verdict(
    '/dts-v1/;\n/ { a { compatible = "wren,a"; }; b { compatible = "wren,b"; }; c { compatible = "wren,c"; }; };',
    { kernel: distantKernel() },
  );
  assert.equal(findings.filter(({ code }) => code === 'no-binding').length, 3);
  const notes = (await support.diagnostics(file)).filter(({ code }) => code === 'no-binding');
  assert.deepEqual(
    notes.map(({ related }) => related?.length),
    [2],
  );
  assert.match(notes[0].message, /2 more devices/);
});

test('the doctor tells what is in use and where it came from', async () => {
  const { service, file, root } = await verdict(
    `${BOARD}\n    //- Makefile\n    %.dtb: %.dts\n    \tcpp -Iinc -DREV=2 $< | dtc -@ -o $@\n    //- inc/a.h${kernel('linux')}`,
    { includePaths: ['/nowhere'] },
  );
  const report = doctorReport(service.workspace, file, (path) => path.replace(root, 'top').replaceAll('\\', '/'));
  for (const line of [
    /^Kernel +Linux 6.12 at top\/linux +\(a folder in the repository\)$/m,
    /^Include folders +\/nowhere +\(the setting `includePaths`; there is no such folder\)$/m,
    /^ +top\/inc +\(from top\/Makefile\)$/m,
    /^Found elsewhere +top\/linux\/arch\/arm\/boot\/dts\/acme\/ax100.dtsi +\(for ax100.dtsi\)$/m,
    /^Defines +REV=2 +\(from top\/Makefile\)$/m,
    /^dtc flags +-@ +\(from top\/Makefile\)$/m,
    /^Binding violations +information.*doesn't run dt-validate/m,
  ])
    assert.match(report, line);
});

test("a warning in the kernel's own files is information, unless the board touches its node", async () => {
  const tree = (board: string) =>
    `${BOARD}\n    #include "ax200.dtsi"\n    ${board}${kernel('linux')}
    //- linux/arch/arm/boot/dts/acme/ax200.dtsi
    / { vdd: supply { status = "disabled"; }; adc: adc { vref-supply = <&vdd>; }; };`;
  const severity = async (board: string) =>
    (await verdict(tree(board))).findings.find(({ code }) => code === 'disabled-provider')?.severity;
  assert.equal(await severity(''), 'info');
  assert.equal(await severity('&adc { status = "okay"; };'), 'warning');
  assert.equal(await severity('&vdd { secure-status = "okay"; };'), undefined);
});

test("a compatible string leads to the repository's driver, else to the kernel's, and is then no slip", async () => {
  const driver = (path: string, name: string) => `\n    //- ${path}\n    { .compatible = "${name}" },`;
  const tree = (name: string, more = '') =>
    `${BOARD}\n    / { a { compatible = "$0${name}"; }; };${kernel('linux')}${driver('linux/drivers/uart.c', 'acme,uart')}${more}`;
  const driversOf = async (source: string) => {
    const { service, file, offset, nameOf, codes } = await verdict(source);
    return [...codes, ...(await service.dts.implementation(file, offset)).map(({ span }) => nameOf(span))];
  };
  assert.deepEqual(await driversOf(tree('acme,uart')), ['linux/drivers/uart.c']);
  assert.deepEqual(await driversOf(tree('acme-uart')), ['warning compatible-slip']);
  assert.deepEqual(await driversOf(tree('acme-uart', driver('src/own.c', 'acme-uart'))), ['src/own.c']);
});

test("a kernel that only lies nearby may lack a vendor's header, and its bindings may not be the board's", async () => {
  const codesWith = async (source: string, isNamed: boolean) => {
    const { service, file, root } = await verdict(source);
    const folder = join(dirname(root), 'linux');
    renameSync(distantKernel(), folder);
    service.workspace.settings.setOverrides(
      new Map([['', { schemas: 'builtin', ...(isNamed && { kernel: folder }) }]]),
    );
    service.workspace.files.forgetAll();
    return (await service.dts.check(file, SOURCES)).filter(failsCheck).map(({ code }) => code);
  };
  const including = (name: string) => `/dts-v1/;\n#include <dt-bindings/${name}.h>\n/ { };`;
  assert.deepEqual(await codesWith(including('vendor'), false), ['missing-kernel']);
  assert.deepEqual(await codesWith(including('vendor'), true), ['include-not-found']);
  assert.deepEqual(await codesWith(including('raet'), false), ['include-not-found']);
  const using = (labels: string) => `/dts-v1/;\n#include "ax100.dtsi"\n${labels.replace(/\w+/g, '&$& { };')}`;
  assert.deepEqual(await codesWith(using('npu gpu vpu isp dsp uatr'), false), ['missing-kernel']);
  assert.deepEqual(await codesWith(using('npu'), false), ['unknown-target']);
  const emulated = '/dts-v1/;\n/ { a { compatible = "acme-uart"; }; };';
  assert.deepEqual([await codesWith(emulated, false), await codesWith(emulated, true)], [[], ['compatible-slip']]);
});
