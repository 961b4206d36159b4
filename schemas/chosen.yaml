$id: http://devicetree.org/schemas/chosen.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: The /chosen node
description: What the firmware or the boot loader has to tell the operating system. It describes no hardware.

properties:
  $nodename:
    const: chosen

  bootargs:
    $ref: /schemas/types.yaml#/definitions/string
    description: The kernel's command line.
  stdout-path:
    $ref: /schemas/types.yaml#/definitions/string
    description: The console, as a path or an alias, with optional line settings, as in "serial0:115200n8".
    pattern: '^[\w@/,+.-]*(:\d*[noe]?[78]?r?)?$'
  bootsource:
    $ref: /schemas/types.yaml#/definitions/string
    description: The path of the device that the firmware was loaded from.
  kaslr-seed:
    $ref: /schemas/types.yaml#/definitions/uint64
    description: Random bits for choosing where the kernel is placed.
  rng-seed:
    $ref: /schemas/types.yaml#/definitions/uint8-array
    description: Random bytes for the kernel's entropy pool.
  smbios3-entrypoint:
    description: Where the SMBIOS 3 tables start.
    $ref: '#/$defs/region'

  linux,initrd-start:
    description: The first byte of the initial RAM disk.
    $ref: '#/$defs/region'
  linux,initrd-end:
    description: The byte after the initial RAM disk.
    $ref: '#/$defs/region'
  linux,pci-probe-only:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: With 1, Linux keeps the PCI resources as the firmware assigned them.
    maximum: 1

  linux,booted-from-kexec:
    $ref: /schemas/types.yaml#/definitions/flag
    description: Another kernel started this one.
  linux,usable-memory-range:
    description: The only memory that a crash kernel may use.
    $ref: '#/$defs/region'
  linux,elfcorehdr:
    description: Where a crash kernel finds the header of the dump.
    $ref: '#/$defs/region'
  linux,dmcryptkeys:
    description: Where a crash kernel finds the keys of encrypted disks.
    $ref: '#/$defs/region'
  linux,ima-kexec-buffer:
    description: The integrity measurements of the previous kernel.
    $ref: '#/$defs/region'
  linux,kho-fdt:
    description: The state that the previous kernel hands over.
    $ref: '#/$defs/region'
  linux,kho-scratch:
    description: Memory that holds none of that state, and so is free from the start.
    $ref: '#/$defs/region'

  linux,uefi-system-table:
    $ref: /schemas/types.yaml#/definitions/uint64
    description: The physical address of UEFI's system table.
  linux,uefi-mmap-start:
    $ref: /schemas/types.yaml#/definitions/uint64
    description: The physical address of UEFI's memory map.
  linux,uefi-mmap-size:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The size of that map in bytes.
  linux,uefi-mmap-desc-size:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The size of one of its entries in bytes.
  linux,uefi-mmap-desc-ver:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The version of the format of its entries.

  u-boot,bootconf:
    $ref: /schemas/types.yaml#/definitions/string
    description: The configuration of the FIT image that U-Boot started.
  u-boot,version:
    $ref: /schemas/types.yaml#/definitions/string
    description: The U-Boot release that started the system.
    pattern: '^20\d\d\.\d\d'

  # For the frame buffers.
  '#address-cells': true
  '#size-cells': true
  ranges: true

patternProperties:
  '^framebuffer':
    description: A display that the firmware has left running.

additionalProperties: false

$defs:
  region:
    $ref: /schemas/types.yaml#/definitions/address
    maxItems: 1
