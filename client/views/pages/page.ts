// What every page has: messaging with the extension, a filter box and a status line.
import type { FromAnyPage, ToAnyPage } from '../page-messages';

export function byId<T extends HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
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
