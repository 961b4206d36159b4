/** An incremental 53-bit hash. That is wide enough to make collisions among millions of nodes negligible. */
export class Fingerprint {
  private high = 0x9e3779b9 | 0;
  private low = 0x7f4a7c15;

  /** Takes the low 32 bits. */
  addInteger(value: number): void {
    const high = Math.imul(this.high ^ value, 0x85ebca6b);
    const low = Math.imul(this.low + value, 0xc2b2ae35);
    this.high = high ^ (high >>> 15);
    this.low = ((low ^ (low >>> 13)) + high) | 0;
  }

  /** Any whole number up to 2^53, such as another fingerprint, or NaN. */
  addNumber(value: number): void {
    this.addInteger(value);
    this.addInteger(Number.isNaN(value) ? -1 : value / 2 ** 32);
  }

  addText(text: string): void {
    this.addInteger(text.length);
    for (let at = 0; at < text.length; at++) this.addInteger(text.charCodeAt(at));
  }

  get value(): number {
    return (this.high >>> 0) * 2 ** 21 + (this.low >>> 11);
  }
}
