// Zoom and pan of the picture. The canvas scrolls as any page does, so the wheel and the scroll bars need no code.

const SCALES = { least: 0.1, readable: 0.8, natural: 1.15, most: 4 };
const STEP = 1.25;
/** A press that moves less is a click. */
const DRAG_PIXELS = 4;

export class Viewport {
  private scale = 1;
  /** Until the user zooms, the picture follows the panel's width. */
  private isAutomatic = true;

  constructor(private readonly canvas: HTMLElement) {
    canvas.addEventListener('wheel', (event) => this.onWheel(event), { passive: false });
    canvas.addEventListener('pointerdown', (event) => this.onPress(event));
    window.addEventListener('resize', () => this.isAutomatic && this.fitWidth());
  }

  private get picture(): SVGSVGElement | null {
    return this.canvas.querySelector('svg');
  }

  /** A new picture of the same board keeps the scale, and keeps one device where it is on the screen. */
  show(picture: SVGSVGElement, keepsPlace: boolean): void {
    const places = new Map(
      this.devicesInSight().map((device) => [device.dataset.node, device.getBoundingClientRect()]),
    );
    const { scrollLeft, scrollTop } = this.canvas;
    this.canvas.replaceChildren(picture);
    if (!keepsPlace) {
      this.isAutomatic = true;
      this.fitWidth();
      return this.canvas.scrollTo(0, 0);
    }
    this.setScale(this.scale);
    this.canvas.scrollTo(scrollLeft, scrollTop);
    const anchor = [...picture.querySelectorAll<SVGElement>('.device')].find(({ dataset }) => places.has(dataset.node));
    if (!anchor) return;
    const [before, after] = [places.get(anchor.dataset.node)!, anchor.getBoundingClientRect()];
    this.canvas.scrollBy(after.left - before.left, after.top - before.top);
  }

  zoomBy(steps: number, around?: { clientX: number; clientY: number }): void {
    const { picture, canvas } = this;
    if (!picture) return;
    const frame = canvas.getBoundingClientRect();
    const { clientX, clientY } = around ?? {
      clientX: frame.left + frame.width / 2,
      clientY: frame.top + frame.height / 2,
    };
    const before = picture.getBoundingClientRect();
    this.isAutomatic = false;
    this.setScale(this.scale * STEP ** steps);
    const after = picture.getBoundingClientRect();
    const growth = after.width / before.width;
    canvas.scrollBy(
      after.left + (clientX - before.left) * growth - clientX,
      after.top + (clientY - before.top) * growth - clientY,
    );
  }

  fitAll(): void {
    const size = this.picture?.viewBox.baseVal;
    if (!size) return;
    this.isAutomatic = false;
    const { offsetWidth, offsetHeight } = this.canvas;
    this.setScale(Math.min((offsetWidth - 2) / size.width, (offsetHeight - 2) / size.height, SCALES.natural));
  }

  private fitWidth(): void {
    const size = this.picture?.viewBox.baseVal;
    if (size) this.setScale(Math.max(SCALES.readable, Math.min(this.canvas.clientWidth / size.width, SCALES.natural)));
  }

  private setScale(scale: number): void {
    const picture = this.picture!;
    this.scale = Math.max(SCALES.least, Math.min(scale, SCALES.most));
    for (const side of ['width', 'height'] as const)
      picture.setAttribute(side, String(picture.viewBox.baseVal[side] * this.scale));
  }

  private devicesInSight(): SVGElement[] {
    const frame = this.canvas.getBoundingClientRect();
    return [...this.canvas.querySelectorAll<SVGElement>('.device')].filter((device) => {
      const { left, right, top, bottom } = device.getBoundingClientRect();
      return right > frame.left && left < frame.right && bottom > frame.top && top < frame.bottom;
    });
  }

  private onWheel(event: WheelEvent): void {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    this.zoomBy(Math.max(-1, Math.min(-event.deltaY / 50, 1)), event);
  }

  private onPress(press: PointerEvent): void {
    const { canvas } = this;
    const isOnScrollBar =
      press.target === canvas && (press.offsetX >= canvas.clientWidth || press.offsetY >= canvas.clientHeight);
    if (press.button !== 0 || press.pointerType === 'touch' || isOnScrollBar) return;
    const { scrollLeft, scrollTop } = canvas;
    const released = new AbortController();
    const onMove = ({ clientX, clientY, pointerId, buttons }: PointerEvent): void => {
      if (buttons === 0) return released.abort();
      const [x, y] = [clientX - press.clientX, clientY - press.clientY];
      // Capturing also sends the click at the end to the canvas, and not to the device under the pointer.
      if (Math.hypot(x, y) > DRAG_PIXELS) canvas.setPointerCapture(pointerId);
      if (canvas.hasPointerCapture(pointerId)) canvas.scrollTo(scrollLeft - x, scrollTop - y);
    };
    canvas.addEventListener('pointermove', onMove, { signal: released.signal });
    window.addEventListener('pointerup', () => released.abort(), { signal: released.signal });
  }
}
