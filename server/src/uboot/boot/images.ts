// Where the images of one boot lie, and how large each is known to be.
import type { Span } from '../../text/source-file';
import { hex } from '../addresses';
import { addressOf } from './shell/memory-commands';
import type { Argument, ImageRole } from './shell/state';
import type { Boot, BootImage } from './shell/trace';
import { hexNumber } from './shell/unknown-text';

export interface PlacedImage extends BootImage {
  start: bigint;
  /** That of its file, if that is at hand. */
  size: bigint | undefined;
  /** No real image of its kind is smaller. */
  leastSize: bigint;
}

const KIB = 1024n;
const LEAST_SIZES: Record<ImageRole, bigint> = { kernel: 512n * KIB, ramdisk: 64n * KIB, devicetree: KIB };
/** An Image is not compressed. */
const LEAST_IMAGE_SIZE = 2048n * KIB + 1n;

/** Those whose address is known. */
export function placedImages({ command, images, step }: Boot): PlacedImage[] {
  const takesImage =
    command === 'booti' || (command !== 'bootm' && command !== 'bootz' && step.state.get('kernel_comp_size'));
  return images.flatMap((image) => {
    const { role, address, loads } = image;
    const start = addressOf(address);
    const [load, another] = loads;
    const given = role === 'ramdisk' ? hexNumber(address.text.split(':').at(1)) : undefined;
    const size = load?.isFile && !another ? load.size : undefined;
    const least = role === 'kernel' && takesImage ? LEAST_IMAGE_SIZE : LEAST_SIZES[role];
    return start === undefined ? [] : { ...image, start, size: size ?? given, leastSize: size ?? given ?? least };
  });
}

/** Such as `fdt_addr_r (0x80300000)`. */
export function describeAddress(address: Argument): string {
  const number = addressOf(address);
  const name = address.variable?.name;
  if (number === undefined) return name ?? 'this address';
  return name ? `${name} (${hex(number)})` : hex(number);
}

/** The place to change an address: where its variable is set, or else the word itself. */
export function originOf({ variable, span }: Argument): Span {
  return variable?.setAt ?? span;
}
