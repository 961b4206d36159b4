// Shows the picture that the server drew, and turns clicks and keys into jumps.
import type { GraphText } from '../../../server/src/lsp/views-protocol';
import type { FromGraph, ToGraph } from '../page-messages';
import './graph-page.css';
import { byId, connect, showStatus } from './page';
import { Viewport } from './viewport';

const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const NEARBY: ScrollIntoViewOptions = { block: 'nearest', inline: 'nearest' };

const canvas = byId('canvas');
const filter = byId<HTMLInputElement>('filter');
const hideDisabled = byId<HTMLInputElement>('hide-disabled');
const viewport = new Viewport(canvas);
let shown: GraphText | undefined;
let optionsChanged = false;
let cursor: string | null = null;

const send = connect<ToGraph, FromGraph>((message) => {
  if (message.kind === 'graph') return showGraph(message);
  const hasMoved = cursor !== message.path;
  cursor = message.path;
  const current = markCursor();
  if (hasMoved) current?.scrollIntoView(NEARBY);
});

function all(selector: string): SVGElement[] {
  return [...canvas.querySelectorAll<SVGElement>(selector)];
}

function showGraph(graph: GraphText): void {
  const isSameView = shown?.board === graph.board && !optionsChanged;
  // A half-typed statement can hide whole nodes, so the picture would change at every keystroke.
  if (isSameView && graph.hasSyntaxErrors && !shown!.hasSyntaxErrors)
    return showStatus('The source has a syntax error. This is the last picture without one.', true);
  const broken = graph.brokenLinks > 0 ? `${graph.brokenLinks} broken link${graph.brokenLinks > 1 ? 's' : ''}` : '';
  showStatus(graph.hasSyntaxErrors ? 'The source has a syntax error, so some of it may be missing.' : broken, true);
  const isRedrawn = graph.text !== shown?.text;
  shown = graph;
  optionsChanged = false;
  if (!isRedrawn) return;

  const focused = document.activeElement instanceof SVGElement ? document.activeElement.dataset.node : undefined;
  const picture = new DOMParser().parseFromString(graph.text, 'image/svg+xml').querySelector('svg')!;
  viewport.show(picture, isSameView);
  for (const item of all('[data-node]')) {
    item.setAttribute('tabindex', '-1');
    item.setAttribute('role', 'link');
    if (item.dataset.node === focused && !item.matches('.wire')) item.focus({ preventScroll: true });
  }
  markCursor();
}

/** Marks the innermost port or device around the cursor, and the links of its endpoints. */
function markCursor(): SVGElement | undefined {
  const holds = (path: string | undefined): boolean => path !== undefined && `${cursor}/`.startsWith(`${path}/`);
  const pathOf = ({ dataset }: SVGElement): string => dataset.port ?? dataset.node!;
  const [current] = all('.device, .port')
    .filter((item) => holds(pathOf(item)))
    .sort((a, b) => pathOf(b).length - pathOf(a).length);
  for (const item of all('.device, .port')) item.classList.toggle('current', item === current);
  for (const { classList, dataset } of all('.wire')) {
    const isAtCursor = (end = ''): boolean =>
      holds(end) || (cursor === current?.dataset.port && end.startsWith(`${cursor}/`));
    classList.toggle('current', isAtCursor(dataset.from) || isAtCursor(dataset.to));
  }
  return current;
}

function open(target: EventTarget | null): void {
  const path = (target as Element).closest<SVGElement>('[data-node]')?.dataset.node;
  if (path !== undefined) send({ kind: 'open', path });
}

/** Moves to the nearest device, port or note in that direction, preferring those straight ahead. */
function moveFocus([x, y]: [number, number]): void {
  const items = all('.device, .port, .note');
  const centreOf = (item: Element): [number, number] => {
    const { left, top, width, height } = (item.querySelector(':scope > .header') ?? item).getBoundingClientRect();
    return [left + width / 2, top + height / 2];
  };
  const from = items.find((item) => item === document.activeElement);
  let next = from ? undefined : (all('.device.current, .port.current')[0] ?? items[0]);
  let least = Infinity;
  for (const item of from ? items : []) {
    const [dx, dy] = centreOf(item).map((value, axis) => value - centreOf(from!)[axis]);
    const [ahead, aside] = [dx * x + dy * y, Math.abs(dx * y + dy * x)];
    const isSibling = item.closest('.device') === from!.closest('.device');
    // Up and down walk through a device's ports, while left and right leave it.
    if (isSibling && x !== 0) continue;
    const distance = ahead + (isSibling ? 0 : 2 * aside);
    const isNextInRow = isSibling && Math.abs(ahead) <= 2 && dx * y > 0;
    if ((ahead > 2 || isNextInRow) && distance < least) [next, least] = [item, distance];
  }
  next?.focus({ preventScroll: true });
  next?.scrollIntoView(NEARBY);
}

function sendOptions(): void {
  send({ kind: 'options', filter: filter.value, hideDisabled: hideDisabled.checked });
}

canvas.addEventListener('click', ({ target }) => open(target));
canvas.addEventListener('keydown', (event) => {
  const { key } = event;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (key in ARROWS) moveFocus(ARROWS[key]);
  else if (key === 'Enter' || key === ' ') open(event.target);
  else if (key === '+' || key === '=' || key === '-') viewport.zoomBy(key === '-' ? -1 : 1);
  else if (key === '0') viewport.fitAll();
  else return;
  event.preventDefault();
});
for (const control of [filter, hideDisabled]) {
  control.addEventListener('input', () => {
    optionsChanged = true;
    sendOptions();
  });
}
byId('zoom-in').addEventListener('click', () => viewport.zoomBy(1));
byId('zoom-out').addEventListener('click', () => viewport.zoomBy(-1));
byId('fit').addEventListener('click', () => viewport.fitAll());
byId('export').addEventListener('click', () => send({ kind: 'export' }));
window.addEventListener('focus', () => document.activeElement === document.body && canvas.focus());
// The extension may remember the options of an earlier page.
sendOptions();
