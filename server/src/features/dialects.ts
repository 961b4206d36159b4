import { BINDING_DRAFTS } from './binding-files/draft';
import type { Dialect } from './dts/dialect';
import { PARAMETER_DIALECT } from './overlays/parameter-dialect';
import { FIT_DIALECT } from './uboot/fit-dialect';
import { UBOOT_DIALECT } from './uboot/uboot-dialect';
import { ZEPHYR_DIALECT } from './zephyr/zephyr-dialect';

export const DIALECTS: readonly Dialect[] = [
  FIT_DIALECT,
  UBOOT_DIALECT,
  BINDING_DRAFTS,
  PARAMETER_DIALECT,
  ZEPHYR_DIALECT,
];
