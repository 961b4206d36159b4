// Codes that need an overlay and its base.
import type { Examples } from './example';

const settings = () => ({ severity: { schema: 'off' as const } });

export const OVERLAY_EXAMPLES: Examples = {
  'overlay-deletion': {
    settings,
    shown: `
      //- no-modem.dtso
      /dts-v1/;
      /plugin/;
      &uart0 { «/delete-node/ modem;→modem { status = "disabled"; };» };
      //- board.dts
      /dts-v1/;
      / { uart0: serial { modem { }; }; };`,
    scaffold: (shown) => `${shown}//- .dtlens.json\n{ "bases": { "*.dtso": ["board.dts"] } }\n`,
  },
  'unusable-base': {
    settings,
    shown: `
      //- hat.dtso
      /dts-v1/;
      /plugin/;
      &uart0 { };
      //- .dtlens.json
      { "bases": { "*.dtso": ["«bord→board».dts"] } }`,
    scaffold: (shown) => `${shown}//- board.dts\n/dts-v1/;\n/ { uart0: serial { }; };\n`,
  },
};
