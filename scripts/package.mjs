import { packageExtension } from './editor/package-extension.mjs';
import { runScript } from './run-script.mjs';

await runScript(async () => console.log(await packageExtension()));
