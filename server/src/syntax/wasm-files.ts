import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import WASM_FILES from './wasm-files.json';

export type SyntaxLanguage = keyof typeof WASM_FILES.languages;

export function runtimeWasmPath(): string {
  return locate(WASM_FILES.runtime);
}

export function languageWasmPath(language: SyntaxLanguage): string {
  return locate(WASM_FILES.languages[language]);
}

/** The build copies each file of the table beside the bundle. When run from source, the table's paths apply. */
function locate(pathInRepository: string): string {
  const bundled = join(__dirname, basename(pathInRepository));
  if (existsSync(bundled)) return bundled;
  const original = join(__dirname, '../../..', pathInRepository);
  if (existsSync(original)) return original;
  throw new Error(`${bundled} is missing, so this installation of dtlens is incomplete`);
}
