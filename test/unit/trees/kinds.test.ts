import assert from 'node:assert/strict';
import { test } from 'node:test';
import { BOARD, distantKernel, kernel, verdict } from './small-trees';

const OPENWRT = `
    //- include/image.mk
    QUIET := -Wno-unit_address_vs_reg -Wno-interrupt_provider
    DTC_FLAGS += $(QUIET)
    //- target/linux/acme/Makefile
    ARCH:=arm
    KERNEL_PATCHVER:=6.12
    //- target/linux/acme/image/generic.mk
    DTS_DIR := $(DTS_DIR)/acme`;
const OPENWRT_BOARD = '\n    //- target/linux/acme/dts/wren.dts';
const BUILT = 'build_dir/target-arm_musl/linux-acme_generic/linux-6.12.3';

test("OpenWrt takes its target's kernel from the build folder, and its own dtc flags", async () => {
  const other = kernel('build_dir/target-arm_musl/linux-aardvark_generic/linux-6.12.3', 9);
  const board = `${OPENWRT_BOARD}${BOARD}\n    / { a { #interrupt-cells = <1>; }; };`;
  const { kind, codes, rate, analysis } = await verdict(`${board}${OPENWRT}${other}${kernel(BUILT)}`);
  assert.deepEqual([kind, codes, rate], ['OpenWrt', [], 4]);
  assert.equal(analysis.options.blob?.bootCpu, 'first');
});

test("OpenWrt's files hide the kernel's, also where the kernel includes them", async () => {
  const header = (folder: string, rate: number) => `
    //- target/linux/${folder}/include/dt-bindings/rate.h
    #define RATE ${rate}`;
  const tree = `${OPENWRT_BOARD}${BOARD}${OPENWRT}${kernel(BUILT)}${header('generic/files', 5)}`;
  assert.equal((await verdict(tree)).rate, 5);
  assert.equal((await verdict(`${tree}${header('acme/files-6.12', 6)}${header('acme/files-6.6', 7)}`)).rate, 6);
  const copied = `\n    //- target/linux/acme/files/arch/arm/boot/dts/acme/wren.dts${BOARD}`;
  assert.deepEqual((await verdict(`${copied}${OPENWRT}${kernel(BUILT)}`)).codes, []);
});

test("a name from one of the tree's patches is blamed on a plain kernel, and a typo is not", async () => {
  const tree = (label: string) => `${OPENWRT_BOARD}${BOARD}
    &${label} { status = "okay"; };${OPENWRT}
    //- target/linux/acme/patches-6.12/100-add-uart.patch
    +++ b/arch/arm/boot/dts/acme/ax100.dtsi
    +\tuart2: serial@2 {`;
  const settings = { kernel: distantKernel() };
  const patched = await verdict(tree('uart2'), settings);
  assert.deepEqual(patched.codes, ['warning missing-kernel']);
  assert.match(patched.failing[0].message, /uart2 comes from one of OpenWrt's patches/);
  assert.deepEqual((await verdict(tree('uatr'), settings)).codes, ['error unknown-target']);
  assert.deepEqual((await verdict(tree('pcie'), settings)).codes, ['error unknown-target']);

  const older = { kernel: distantKernel(4, '6.6') };
  assert.match((await verdict(tree('pcie'), older)).failing[0].message, /built with Linux 6.12 and .* has 6.6/);
  assert.deepEqual((await verdict(tree('UART'), older)).codes, ['warning missing-kernel']);
  assert.deepEqual((await verdict(tree('uatr'), older)).codes, ['error unknown-target']);
});

const ARMBIAN = `
    //- compile.sh
    //- patch/kernel/archive/acme-6.12/0000.patching_config.yaml
    config:
      dts-directories:
        # - { source: "dt", target: "arch/arm/boot/dts/elsewhere" }
        - { source: "dt", target: "arch/arm/boot/dts/acme" }
      overlay-directories:
        - source: overlay
          target: arch/arm/boot/dts/acme/overlay`;

test("Armbian's folders lie where its patching config puts them in the worktree", async () => {
  const worktrees = 'cache/sources/linux-kernel-worktree';
  const kernels = kernel(`${worktrees}/6.12__acme__armhf`) + kernel(`${worktrees}/6.1__acme__armhf`, 9);
  const board = await verdict(`\n    //- patch/kernel/archive/acme-6.12/dt/wren.dts${BOARD}${ARMBIAN}${kernels}`);
  assert.deepEqual([board.kind, board.codes, board.rate], ['Armbian', [], 4]);
  const below = BOARD.replace('"ax100', '"../ax100');
  const overlay = await verdict(
    `\n    //- patch/kernel/archive/acme-6.12/overlay/wren.dts${below}${ARMBIAN}${kernels}`,
  );
  assert.deepEqual([overlay.codes, overlay.rate], [[], 4]);
});

test('a source for a boot loader is not compiled against Linux', async () => {
  const source = `\n    //- patch/u-boot/v2026.01/dt/wren.dts${BOARD}${ARMBIAN}`;
  const { codes, rate, findings } = await verdict(source, { kernel: distantKernel() });
  assert.deepEqual([codes, rate], [[], undefined]);
  assert.match(findings.find(({ code }) => code === 'missing-dependency')!.message, /come with U-Boot/);
});

test("Buildroot's defconfig tells which sources go into the kernel, and which into the firmware", async () => {
  const tree = `
    //- external.desc
    //- configs/wren_defconfig
    BR2_LINUX_KERNEL_CUSTOM_DTS_PATH="$(BR2_EXTERNAL_ACME_PATH)/board/wren/wren.dts $(BR2_EXTERNAL_ACME_PATH)/board/common/pins.dtsi"
    BR2_TARGET_ARM_TRUSTED_FIRMWARE_CUSTOM_DTS_PATH="board/wren/secure/*"
    //- board/common/pins.dtsi
    / { };${kernel('output/build/linux-headers-6.1', 9)}${kernel('output/build/linux-custom')}`;
  const linux = await verdict(`\n    //- board/wren/wren.dts${BOARD}\n    #include "pins.dtsi"${tree}`);
  assert.deepEqual([linux.kind, linux.codes, linux.rate], ['Buildroot', [], 4]);
  const firmware = await verdict(`\n    //- board/wren/secure/wren.dts${BOARD}${tree}`);
  assert.deepEqual([firmware.codes, firmware.rate], [[], undefined]);
});

test('a Yocto layer finds the kernel that a build has unpacked, and lists nothing else there', async () => {
  const { kind, codes, rate, service, root } = await verdict(`
    //- sources/meta-acme/recipes-kernel/linux/files/wren.dts${BOARD}
    //- sources/meta-acme/conf/layer.conf
    //- build-wren/tmp/work/wren/busybox/ax100.dtsi${kernel('build-wren/tmp/work-shared/wren/kernel-source')}`);
  assert.deepEqual([kind, codes, rate], ['Yocto layer', [], 4]);
  const listed = [...service.workspace.files['listings'].keys()].map((path) => path.slice(root.length));
  assert.ok(listed.some((path) => path.endsWith('work-shared')));
  assert.deepEqual(
    listed.filter((path) => /tmp.work(?!-shared)/.test(path)),
    [],
  );
});

test("PetaLinux's system-user.dtsi is checked in the generated board, included or appended", async () => {
  const user = `
    //- project-spec/meta-user/recipes-bsp/device-tree/files/system-user.dtsi
    /include/ "system-conf.dtsi"
    &uatr { status = "okay"; };`;
  const generated = (last: string) => `
    //- components/plnx_workspace/device-tree/device-tree/system-conf.dtsi
    / { };
    //- components/plnx_workspace/device-tree/device-tree/system-top.dts
    /dts-v1/;
    / { uart: serial { }; };
    ${last}`;
  for (const last of ['#include "system-user.dtsi"', '']) {
    const { kind, codes } = await verdict(user + generated(last));
    assert.deepEqual([kind, codes], ['PetaLinux', ['error unknown-target']]);
  }
  assert.deepEqual((await verdict(user)).codes, []);
});

test('barebox has the folders, flags and define of its Makefile.lib, and its bindings only advise', async () => {
  const { kind, codes, rate, findings } = await verdict(`
    //- arch/arm/dts/acme-wren.dts
    /dts-v1/;
    #include <arm/acme/ax100.dtsi>
    /include/ "local.dtsi"
    &uart { rate = <(RATE * acme_wren_dts)>; };
    / { a@1 { }; };
    //- dts/src/arm/local.dtsi
    //- dts/src/arm/acme/ax100.dtsi
    #include <dt-bindings/rate.h>
    / { uart: serial { compatible = "acme,uart"; }; };
    //- dts/include/dt-bindings/rate.h
    #define RATE 400
    //- defaultenv/Makefile
    //- scripts/Makefile.lib
    dtc_cpp_flags = -nostdinc -I$(srctree)/dts/include -I$(srctree)/dts/src/
    DTC_FLAGS += -Wno-unit_address_vs_reg
    cmd_dtc = $(CPP) $(dtc_cpp_flags) $< ; dtc -i $(srctree)/dts/src/$(SRCARCH) $(DTC_FLAGS)
    ${kernel('x').replace(/[^]*\/\/- x\/Documentation\/devicetree\/bindings/, '//- dts/Bindings')}`);
  assert.deepEqual([kind, codes, rate], ['barebox', [], 400]);
  assert.equal(findings.find(({ code }) => code === 'maximum')?.severity, 'info');
});

const FIRMWARE = `
    //- Makefile
    include make_helpers/macros.mk
    INCLUDES += -Iinclude $(PLAT_INCLUDES)
    include $(filter %/$(PLAT)/platform.mk,$(ALL_PLATFORM_MK_FILES))
    TF_CFLAGS += $(DEFINES) $(INCLUDES)
    //- make_helpers/macros.mk
    define pass_on
      DEFINES += -D$(1)=$(value $(1))
    endef
    //- plat/acme/ax1/platform.mk
    PLAT_INCLUDES := -Iplat/acme/ax1/include
    AX15 := $(if $(findstring ax15,$(DTB_FILE_NAME)),1,0)
    $(eval $(call pass_on,AX15))
    //- plat/acme/ax1/include/platform_def.h
    #define RATE (10 + 5 * AX15)`;

test("Trusted Firmware's sources get the folders and defines of the platform that builds them", async () => {
  const board = (name: string) => `
    //- ${name}.dts
    /dts-v1/;
    #include <platform_def.h>
    / { rate = <RATE>; };${FIRMWARE}
    //- fdts/other.dtsi`;
  const shared = await verdict(board('fdts/ax157-wren-fw-config'));
  assert.deepEqual([shared.kind, shared.codes, shared.rate], ['Trusted Firmware-A', [], 15]);
  assert.equal((await verdict(board('plat/acme/ax1/fdts/manifest'))).rate, 10);
});

test('a .dts that is only a piece of another source is checked as that', async () => {
  const piece = '\n    //- fdts/list.dts\n    partition { rate = <3>; };';
  const board = '\n    //- fdts/ax1-wren.dts\n    /dts-v1/;\n    / {\n    #include "list.dts"\n    };';
  const included = await verdict(piece + board + FIRMWARE);
  assert.deepEqual([included.codes, included.rate], [[], 3]);
  assert.deepEqual((await verdict(piece + FIRMWARE)).codes, []);
});

test("OpenWrt's image Makefile gives a device its own dtc options, and its subtarget the symbols", async () => {
  const blob = async (name: string) =>
    (
      await verdict(`
    //- target/linux/acme/dts/${name}.dts${BOARD}${OPENWRT}${kernel(BUILT)}
    //- target/linux/acme/big/target.mk
    FEATURES += dt-overlay
    //- target/linux/acme/small/target.mk
    //- target/linux/acme/image/big.mk
    define Device/acme_heron
      DEVICE_DTS := heron
      DEVICE_DTC_FLAGS := --pad 4096
    endef
    //- target/linux/acme/image/small.mk
    define Device/acme_wren
    endef`)
    ).analysis.options.blob!;
  const [heron, wren] = [await blob('heron'), await blob('ax100_acme_wren')];
  assert.deepEqual([heron.symbols, heron.padding, wren.symbols, wren.padding], [true, 4096, false, undefined]);
});

test("a file that a boot loader's source takes by /incbin/ may be copied beside it", async () => {
  const source = '\n    /dts-v1/;\n    / { script = /incbin/("scripts/boot.sh"); };';
  assert.deepEqual((await verdict(`\n    //- patch/u-boot/dt/wren.dts${source}${ARMBIAN}`)).codes, []);
  assert.deepEqual((await verdict(source)).codes, ['error incbin-not-found']);
});
