# An outline of a vendor's U-Boot from 2009. It holds what dtlens reads, and does not build.

MKCONFIG := ./mkconfig

wren_config: unconfig
	@$(MKCONFIG) $(@:_config=) arm arm920t wren acme ak20
