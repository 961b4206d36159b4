/* SPDX-License-Identifier: MIT */
/* The outputs of the AK100's clock controller. */
#ifndef ACME_AK100_CLOCKS_H
#define ACME_AK100_CLOCKS_H

#define CLK_I2C0	0
#define CLK_CSI		1
#define CLK_CAMERA	2
#define CLK_PIXEL	3
#define CLK_DSI		4

#endif
