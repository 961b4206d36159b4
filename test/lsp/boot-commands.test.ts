// `dtlens env` and `dtlens boot`, and the images that mkimage and mkenvimage make.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { copyOf, writeFixture } from '../unit/fixture';
import { dtlens, startEditor } from './client';

const EXAMPLE = copyOf('examples/u-boot');

/** gzip's trailer has the same CRC-32. */
const checksum = (bytes: Buffer) => gzipSync(bytes).subarray(-8).readUInt32LE();
const word = (value: number) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');

function scriptImage(text: string) {
  const data = Buffer.concat([word(text.length), word(0), Buffer.from(text)]);
  const fields = [0x27051956, 0, 0, data.length, 0, 0, checksum(data), 0x05020600];
  const header = Buffer.concat(fields.map(word), 64);
  header.writeUInt32BE(checksum(header), 4);
  return Buffer.concat([header, data]);
}

function environmentImage(entries: string, isRedundant = false) {
  const data = Buffer.alloc(256, 0xff).fill(`${entries}\0\0`, 0, entries.length + 2);
  return Buffer.concat([word(checksum(data)).reverse(), Buffer.from(isRedundant ? [1] : []), data]);
}

function withFile(name: string, bytes: Buffer | string, line: string) {
  const { root } = writeFixture('');
  writeFileSync(join(root, name), bytes);
  return dtlens(root, `${line} ${name}`);
}

test("env prints a board's variables with their places", () => {
  const variables = JSON.parse(dtlens(EXAMPLE, 'env include/configs/wren.h --format json').stdout);
  assert.deepEqual(
    variables.find(({ name }: { name: string }) => name === 'kernel_addr'),
    { name: 'kernel_addr', value: '0x30800000', file: 'include/configs/wren.h', line: 29 },
  );
});

test('boot prints the steps, the command line, and the room of each image up to U-Boot', () => {
  const { stdout, status } = dtlens(EXAMPLE, 'boot include/configs/wren.h');
  for (const line of [
    /^ {2}run from_card\n {4}fatload mmc 0:1 0x30800000 uImage$/m,
    /^ {2}bootargs {2}console=ttyAK0,115200 root=\/dev\/ram0$/m,
    /^ {2}0x30000100 {2}the tag list +108 bytes$/m,
    /^ {2}0x30800000 {2}kernel uImage at kernel_addr +room for 14 MiB$/m,
    /^ {2}0x31600000 {2}ramdisk uRamdisk at ramdisk_addr +room for 41.1 MiB$/m,
    /^ {2}0x00260000 {2}the saved environment +128 KiB$/m,
  ])
    assert.match(stdout, line);
  assert.equal(status, 0);
  assert.match(dtlens(EXAMPLE, 'boot include/configs/wren.h --run from_nand').stdout, /nand read 0x30800000/);
  assert.match(dtlens(EXAMPLE, 'boot include/configs/wren.h --run other').stderr, /has no other; --run follows one of/);
});

test('a script has its writes among the partitions', () => {
  const { flash, boots } = JSON.parse(dtlens(EXAMPLE, 'boot board/acme/wren/update.cmd --format json').stdout);
  const names = (rows: { name: string; start: string }[], start: string) =>
    rows.filter((row) => row.start === start).map(({ name }) => name);
  assert.deepEqual(names(flash[0].rows, '0x00280000'), ['kernel', 'erase', 'write']);
  assert.match(boots[0].bootargs[0], /mtdparts=ak20-nand:512k/);
});

test('a wrapped script and a saved environment are read as their text', () => {
  assert.match(withFile('boot.scr', scriptImage('if true; then\necho'), 'check').stdout, /this "if" has no "fi"/);
  for (const isRedundant of [false, true]) {
    const image = environmentImage('bootcmd=echo a\\\\;b\0note=two\nlines', isRedundant);
    const variables = JSON.parse(withFile('uboot.env', image, 'env --format json').stdout);
    assert.deepEqual(
      variables.map(({ value }: { value: string }) => value),
      ['echo a\\;b', 'two\nlines'],
    );
  }
  assert.match(withFile('boot.scr', 'setenv a 1\n', 'env').stdout, /^a=1$/m);
});

test('a wrong checksum and a cut file are each named', () => {
  const [script, environment] = [scriptImage('echo hello'), environmentImage('bootcmd=boot')];
  for (const [name, bytes, message] of [
    ['boot.scr', Buffer.from(script).fill('j', 77, 78), /not a valid U-Boot script: its checksum is wrong/],
    ['boot.scr', script.subarray(0, -3), /cut off: the header promises 18 bytes, and 15 follow/],
    ['boot.scr', script.subarray(0, 20), /cut off within its header/],
    ['uboot.env', environment.subarray(0, 100), /not a valid U-Boot environment: its checksum is wrong/],
    ['uboot-env.bin', environment.subarray(0, 10), /cut off before its last variable/],
  ] as const) {
    const { stderr, status } = withFile(name, bytes, 'env');
    assert.match(stderr, message);
    assert.equal(status, 2);
  }
});

test("the editor is told which files are U-Boot's, and a batch file or a dotenv file is not", async (context) => {
  const { root } = writeFixture(
    '//- flash.cmd\nsetenv a 1\n//- boot.cmd\n@echo off\nif exist a goto b\n//- app.env\nPORT = 80\n//- wren.env\nbootcmd=boot',
  );
  const editor = await startEditor(context, root);
  const languages = [];
  for (const name of ['flash.cmd', 'boot.cmd', 'app.env', 'wren.env']) {
    await editor.open(name, 'plaintext');
    const status = await editor.connection.sendRequest<{ language: string } | null>('dtlens/ubootStatus', {
      uri: editor.uriOf(name),
    });
    languages.push(status?.language);
  }
  assert.deepEqual(languages, ['uboot-script', undefined, undefined, 'uboot-env']);
});
