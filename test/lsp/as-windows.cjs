// Loaded with --require, this shows a program the file system as Windows would: all of it is drive C:, paths have
// backslashes, and the drive's letter may be in either case. Node's own modules keep seeing the real one.
/* eslint-disable @typescript-eslint/no-require-imports -- Only CommonJS is loaded in worker threads too. */
const fs = require('node:fs');
const Module = require('node:module');
const { win32 } = require('node:path');
const url = require('node:url');
const threads = require('node:worker_threads');

const toWindows = (path) => `C:${path.replaceAll('/', '\\')}`;
const toSystem = (path) => (typeof path === 'string' ? path.replace(/^c:/i, '').replaceAll('\\', '/') : path);
const resolve = (...paths) => win32.resolve(toWindows(process.cwd()), ...paths);

function translated(functions) {
  const translate =
    (name, call) =>
    (first, second, ...rest) =>
      call(toSystem(first), name.startsWith('rename') ? toSystem(second) : second, ...rest);
  const names = Object.keys(functions).filter((name) => /^[a-z]/.test(name) && typeof functions[name] === 'function');
  return { ...functions, ...Object.fromEntries(names.map((name) => [name, translate(name, functions[name])])) };
}

const realpathSync = (path) => toWindows(fs.realpathSync.native(toSystem(path)));
const replacements = {
  path: { ...win32, resolve, relative: (from, to) => win32.relative(resolve(from), resolve(to)) },
  fs: { ...translated(fs), realpathSync: Object.assign(realpathSync, { native: realpathSync }) },
  url: { ...url, pathToFileURL: (path) => url.pathToFileURL(resolve(path), { windows: true }) },
  worker_threads: {
    ...threads,
    Worker: class extends threads.Worker {
      constructor(path, options) {
        super(toSystem(path), options);
      }
    },
  },
};

// Changed in place, since a dynamic import gets it without Module._load.
Object.assign(fs.promises, translated(fs.promises));
Module.syncBuiltinESMExports();

const load = Module._load;
Module._load = (name, ...rest) => replacements[name.replace('node:', '')] ?? load(toSystem(name), ...rest);
Object.defineProperty(process, 'platform', { value: 'win32' });
