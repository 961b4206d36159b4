// Recognises I2C and SPI buses without their bindings.
import { type DtNode, OVERLAY_BODY } from '../../devicetree/tree/tree';

const I2C_NAME = /(^|[-_])(hs|lp|rs|sw)?(i2c|iic|twi|twsi)/;
const SPI_NAME = /spi(?!n)/;

/** An overlay's fragment goes by the label of its target. */
export function serialBusKind(bus: DtNode): 'i2c' | 'spi' | undefined {
  const isFragment = bus.name === OVERLAY_BODY;
  if (!isFragment && bus.get('#size-cells')?.number !== 0) return undefined;
  const name = isFragment ? (bus.parent?.get('target')?.cells[0]?.reference?.target ?? '') : bus.baseName;
  if (I2C_NAME.test(name)) return 'i2c';
  return SPI_NAME.test(name) || bus.children.some((device) => device.get('spi-max-frequency')) ? 'spi' : undefined;
}
