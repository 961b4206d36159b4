/* SPDX-License-Identifier: MIT */
/* The values of an endpoint's bus-type that the AK100 supports. */
#ifndef EXAMPLE_VIDEO_INTERFACES_H
#define EXAMPLE_VIDEO_INTERFACES_H

#define MEDIA_BUS_TYPE_CSI2_CPHY	1
#define MEDIA_BUS_TYPE_CSI2_DPHY	4

#endif
