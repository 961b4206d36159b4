COBJS := wren.o
