import { type Disposable, EventEmitter } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { METHODS } from '../server/src/lsp/custom-protocol';

const emitters = new WeakMap<LanguageClient, EventEmitter<void>>();

/** After each round of checks. The client keeps one handler for a notification, so listeners share it here. */
export function onChecked(client: LanguageClient, listener: () => void): Disposable {
  if (!emitters.has(client)) {
    const emitter = new EventEmitter<void>();
    emitters.set(client, emitter);
    client.onNotification(METHODS.checked, () => emitter.fire());
  }
  return emitters.get(client)!.event(listener);
}
