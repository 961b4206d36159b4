# Copies a new system from the card into NAND, then starts it.
# Wrap it with: mkimage -T script -C none -d update.cmd boot.scr

setenv mtdparts "ak20-nand:512k(loader),1920k(u-boot),128k(env),5m(kernel),-(root)"
setenv buffer 0x30800000

# Numbers are hexadecimal, with or without 0x.
if fatload mmc 0:1 ${buffer} u-boot.bin; then
	nand erase 80000 1e0000
	nand write ${buffer} 80000 1e0000
fi

if fatload mmc 0:1 ${buffer} uImage; then
	nand erase 280000 500000
	nand write ${buffer} 280000 500000
fi

setenv bootargs "console=ttyAK0,115200 root=/dev/ram0 mtdparts=${mtdparts}"
fatload mmc 0:1 0x31600000 uRamdisk
bootm ${buffer} 0x31600000
