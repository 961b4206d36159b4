// Codes of the sources `syntax` and `dtc` that depend on several files, on the build's flags or on the editor.
import type { Examples } from './example';

const inLinux = (shown: string) => `${shown}//- scripts/dtc/include-prefixes/README\n`;

/** These boards are too small to satisfy the root node's schema. */
const settings = () => ({ severity: { schema: 'off' as const } });

export const DTS_EXAMPLES: Examples = {
  'unreadable-file': { settings, shown: '/* This file is saved as «UTF-16→UTF-8». */\n/dts-v1/;\n/ { };' },
  'disabled-bus': {
    settings,
    shown: `
      //- board.dts
      /dts-v1/;
      #include "soc.dtsi"
      &bus {
          «→status = "okay";»
          rtc { compatible = "acme,rtc"; status = "okay"; };
      };
      //- soc.dtsi
      / { bus: bus { status = "disabled"; }; };`,
  },
  'driver-off': {
    settings,
    scaffold: inLinux,
    shown: `
      //- board.dts
      /dts-v1/;
      / { rtc { compatible = "acme,rtc"; }; };
      //- drivers/rtc.c
      { .compatible = "acme,rtc" },
      //- drivers/Makefile
      obj-$(CONFIG_RTC_ACME) += rtc.o
      //- .config
      «# CONFIG_RTC_ACME is not set→CONFIG_RTC_ACME=y»`,
  },
  'included-findings': {
    settings,
    editorOnly: true,
    shown: `
      //- board.dts
      /dts-v1/;
      #include "soc.dtsi"
      //- soc.dtsi
      / { serial { status = "«ok→okay»"; }; };`,
  },
  'inactive-code': {
    settings,
    editorOnly: true,
    shown: `
      /dts-v1/;
      «→#define HAS_LED»
      / { };
      #ifdef HAS_LED
      / { led { }; };
      #endif`,
  },
  'missing-kernel': {
    shown: `
      //- board.dts
      /dts-v1/;
      #include <dt-bindings/gpio/gpio.h>
      / { };
      //- .dtlens.json
      { "kernel": "«none→../linux»" }`,
    scaffold: (shown) => `${shown}\n//- ../linux/include/dt-bindings/gpio/gpio.h`,
  },
  'missing-define': {
    shown: `
      //- board.dts
      /dts-v1/;
      #ifndef BOARD_REV
      #error "Which revision?"
      #endif
      / { };
      //- .dtlens.json
      { "defines": [«→"BOARD_REV=2"»] }`,
  },
  'missing-dependency': {
    shown: `
      //- config/corne.keymap
      #include <behaviors.dtsi>
      / { };
      «→//- zmk/app/dts/behaviors.dtsi»
      «→/ { behaviors { }; };»`,
    scaffold: (shown) => `${shown}//- config/west.yml\n`,
  },
  addr_size_cells: {
    settings,
    reportedAs: 'reg_format',
    shown: `
      /dts-v1/;
      / {
        #address-cells = <1>;
        #size-cells = <1>;
        timer@1000 { reg = <0x1000«→ 0x20»>; };
      };`,
  },
  simple_bus_bridge: {
    settings,
    reportedAs: 'simple_bus_reg',
    shown: `
      /dts-v1/;
      / {
        compatible = "simple-bus";
        #address-cells = <1>;
        #size-cells = <1>;
        timer@«3000→3400» { reg = <0x3400 0x10>; };
      };`,
  },
  always_fail: {
    settings,
    shown: `
      //- arch/arm/boot/dts/board.dts
      /dts-v1/;
      / { };
      //- arch/arm/boot/dts/Makefile
      «DTC_FLAGS += -Walways_fail→»`,
    scaffold: inLinux,
  },
};
