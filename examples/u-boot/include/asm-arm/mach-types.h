/* An invented number, for an invented board. */
#define MACH_TYPE_WREN	9001
