// The boards of a tree from before Kconfig: the rules of its Makefile, boards.cfg, and what `make` has configured.
import { basename, join } from 'node:path';
import type { FileStore } from '../../files/file-store';
import type { Read } from '../../files/tracked';
import { filesBelow } from '../../files/walk';
import { allAssignments } from '../../make/all-assignments';
import { MakeEvaluator } from '../../make/evaluator';
import { SourceFile } from '../../text/source-file';
import { type UbootBoard, boardFolder, type BoardPlace, headerBoard, listedOptions } from './board';
import { ShellReader, type Visit } from '../../make/shell-reader';

const MKCONFIG = 'mkconfig';
/** Real Makefiles have under a thousand, but a few lines can compute any number of targets. */
const MAX_BOARDS = 3000;

export function makefileBoards(files: FileStore, root: string, read: Read): UbootBoard[] {
  const make = new MakeEvaluator(files, root, { obj: '', src: '', MKCONFIG }, read).read('Makefile');
  const rules = make.rules.flatMap(({ targets, recipe }) =>
    targets.filter((target) => /^[\w.+-]+_config$/.test(target)).map((target) => ({ target, recipe })),
  );
  return rules.slice(0, MAX_BOARDS).flatMap(({ target, recipe }) => {
    const script = make.expand(recipe.join('\n'), new Map([['@', target]])).replace(/^[ \t@+-]+/gm, '');
    return boardOfRecipe(root, target, script, read) ?? [];
  });
}

function boardOfRecipe(root: string, target: string, recipe: string, read: Read): UbootBoard | undefined {
  let place: BoardPlace | undefined;
  let defines: string[] = [];
  const generatedVariables = new Map<string, string>();
  const scripts = new Set<string>();
  const visit: Visit = ([program, ...words], outputFile) => {
    const line = words.join(' ');
    if (program === 'echo' && outputFile?.endsWith('config.h')) {
      defines.push(...definesIn(line));
    } else if (program === 'echo' && outputFile?.endsWith('config.tmp')) {
      for (const { name, value } of allAssignments(new SourceFile(outputFile, line)))
        generatedVariables.set(name, value);
    } else if (basename(program) === MKCONFIG) {
      const targetOptions: string[] = [];
      let appends = false;
      for (let flag = words[0]; /^-[ant-]$/.test(flag); flag = words[0]) {
        const [, value = ''] = words.splice(0, flag === '-n' || flag === '-t' ? 2 : 1);
        appends ||= flag === '-a';
        if (flag === '-t') targetOptions.push(...(value.match(/[^_]+/g) ?? []).map((part) => `CONFIG_MK_${part}`));
      }
      const [header, arch, cpu, board, vendor = '', soc = ''] = words.map((word) =>
        /^(NULL|-)$/.test(word) ? '' : word,
      );
      if (board) place = { header: header.replace(/_config$/, ''), arch, cpu, board, vendor, soc };
      defines = [...(appends ? defines : []), ...targetOptions];
    } else if (program.endsWith('.sh') && !scripts.has(program)) {
      scripts.add(program);
      const variables = new Map(words.map((word, index) => [String(index + 1), word])).set('MKCONFIG', MKCONFIG);
      new ShellReader(read(join(root, program))?.text ?? '', variables, visit).read();
    }
  };
  new ShellReader(recipe, new Map(), visit).read();
  return place && headerBoard(target, place, [...textBase(root, place, read, generatedVariables), ...defines]);
}

export function boardsCfgBoards(root: string, read: Read): UbootBoard[] {
  return (read(join(root, 'boards.cfg'))?.text.match(/^[ \t]*\w.*/gm) ?? []).flatMap((line) => {
    const fields = line.match(/\S+/g)!.map((field) => (field === '-' ? '' : field));
    const order = /^(Active|Orphan)$/.test(fields[0]) ? [6, 1, 2, 5, 4, 3, 7] : [0, 1, 2, 3, 4, 5, 6];
    const [target, arch, cpu, board, vendor, soc, options] = order.map((column) => fields[column] ?? '');
    if (!target || !cpu) return [];
    const [, header, listed] = /^([^:]*):?(.*)$/.exec(options)!;
    const place: BoardPlace = {
      arch: arch === 'aarch64' ? 'arm' : arch,
      cpu: cpu.split(':')[0],
      soc,
      vendor,
      board: board || target,
      header: header || target,
    };
    return headerBoard(`${target}_config`, place, [...textBase(root, place, read), ...listedOptions(listed)]);
  });
}

/** An ARM port that no rule names yet, known by a header and a folder of the same name. Its SoC stays unknown. */
export function unlistedBoards(files: FileStore, root: string, listed: UbootBoard[], read: Read): UbootBoard[] {
  const taken = new Set(listed.flatMap(({ place }) => [place.header, place.board]));
  const vendors = ['', ...files.list(join(root, 'board'))];
  const headers = files.list(join(root, 'include/configs')).map((name) => basename(name, '.h'));
  return headers
    .filter((name) => !taken.has(name))
    .flatMap((name) => {
      const vendor = vendors.find((each) => files.list(join(root, 'board', each)).includes(name));
      if (vendor === undefined) return [];
      const place = { arch: 'arm', cpu: '', soc: '', vendor, board: name, header: name };
      const sources = filesBelow(files, join(root, boardFolder(place)), ['c']);
      const isArm = sources.some((path) => /bi_arch_number|bi_boot_params/.test(read(path)?.text ?? ''));
      return isArm ? headerBoard(name, place, textBase(root, place, read)) : [];
    });
}

/** The board that the tree is configured for, from the files that `make NAME_config` generated. */
export function configuredHeaderBoard(files: FileStore, root: string, read: Read): UbootBoard | undefined {
  const generated = read(join(root, 'include/config.h'))?.text ?? '';
  const header = /#\s*include\s*<configs\/(.+)\.h>/.exec(generated)?.[1];
  const make = new MakeEvaluator(files, root, {}, read).read('include/config.mk');
  const [arch, cpu, soc, vendor, board] = ['ARCH', 'CPU', 'SOC', 'VENDOR', 'BOARD'].map((name) =>
    make.words(name).join(' '),
  );
  if (!header || !board) return undefined;
  const place = { arch, cpu, soc, vendor, board, header };
  return headerBoard('include/config.h', place, [...textBase(root, place, read), ...definesIn(generated)]);
}

function definesIn(text: string): string[] {
  return [...text.matchAll(/^[ \t]*#[ \t]*define[ \t]+(\w+)[ \t]*(.*)/gm)].map(([, name, body]) => `${name}=${body}`);
}

/** In old trees TEXT_BASE is a make variable. It is left undefined if the board's config.mk has several values. */
function textBase(
  root: string,
  place: BoardPlace,
  read: Read,
  generatedVariables = new Map<string, string>(),
): string[] {
  const file = read(join(root, boardFolder(place), 'config.mk'));
  const written = (file ? allAssignments(file) : []).filter(({ name }) => /^(CONFIG_SYS_)?TEXT_BASE$/.test(name));
  const name = written[0]?.name ?? 'TEXT_BASE';
  const values = new Set(
    generatedVariables.has(name) ? [generatedVariables.get(name)!] : written.map(({ value }) => value.trim()),
  );
  const [value] = values;
  return values.size === 1 && /^\d\w*$/.test(value) ? [`${name}=${value}`] : [];
}
