/* SPDX-License-Identifier: MIT */
/* The second cell of an interrupt specifier: what triggers the interrupt. */
#ifndef EXAMPLE_IRQ_H
#define EXAMPLE_IRQ_H

#define IRQ_TYPE_EDGE_RISING	(1 << 0)
#define IRQ_TYPE_EDGE_FALLING	(1 << 1)
#define IRQ_TYPE_LEVEL_HIGH	(1 << 2)
#define IRQ_TYPE_LEVEL_LOW	(1 << 3)

#endif
