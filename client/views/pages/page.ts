// What every page has: messaging with the extension, a filter box and a status line.
import type { FromAnyPage, ToAnyPage } from '../page-messages';

export function byId<T extends HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function element(tag: string, className: string, children: (string | Node)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

/** Lets the mouse and `walkRowsWithKeys` choose the row. */
export function clickable(row: HTMLElement, onClick: () => void): HTMLElement {
  row.tabIndex = -1;
  row.addEventListener('click', onClick);
  return row;
}

/** The arrows move between the filter box and the rows that have a `tabindex`, and Enter clicks one. */
export function walkRowsWithKeys(filter: HTMLElement, container: HTMLElement): void {
  const rows = (): HTMLElement[] => [...container.querySelectorAll<HTMLElement>('tr[tabindex]')];
  filter.addEventListener('keydown', ({ key }) => (key === 'ArrowDown' || key === 'Enter') && rows()[0]?.focus());
  container.addEventListener('keydown', (event) => {
    const all = rows();
    const index = all.indexOf(event.target as HTMLElement);
    if (event.key === 'Enter') all[index]?.click();
    else if (event.key === 'ArrowDown') all[index + 1]?.focus();
    else if (event.key === 'ArrowUp') (all[index - 1] ?? filter).focus();
    else return;
    event.preventDefault();
  });
}

export function showStatus(text: string, isWarning = false): void {
  const status = byId('status');
  status.textContent = text;
  status.classList.toggle('warning', isWarning);
}

/** Gives the function that sends a message. */
export function connect<ToPage extends { kind: string }, FromPage>(
  receive: (message: ToPage) => void,
): (message: FromPage) => void {
  const editor = acquireVsCodeApi();
  window.addEventListener('message', ({ data }: MessageEvent<ToPage | ToAnyPage>) => {
    if (data.kind === 'failure') showStatus((data as ToAnyPage).message, true);
    else receive(data as ToPage);
  });
  document.addEventListener('keydown', (event) => {
    if (event.key !== '/' || event.target === byId('filter')) return;
    event.preventDefault();
    byId('filter').focus();
  });
  editor.postMessage('ready' satisfies FromAnyPage);
  return (message) => editor.postMessage(message);
}
