/* SPDX-License-Identifier: MIT */
/* The second cell of a GPIO specifier: the level at which the line is asserted. */
#ifndef EXAMPLE_GPIO_H
#define EXAMPLE_GPIO_H

#define GPIO_ACTIVE_HIGH	0
#define GPIO_ACTIVE_LOW		1

#endif
