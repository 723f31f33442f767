//go:build !purego

#include "textflag.h"

DATA alternate<>+0(SB)/8, $1.0
DATA alternate<>+8(SB)/8, $-1.0
GLOBL alternate<>(SB), RODATA|NOPTR, $16

#define PART 8
#define FMADD VFMADD231PD
#define FMSUB VFMSUB231PD
#define ADD VADDPD
#define MOVE VMOVUPD
#define BROADCAST VBROADCASTSD
#define LOAD_MASKED(from, mask, v) VMOVUPD.Z from, mask, v
#define SWAP_PARTS(v) VPERMILPD $0x55, v, v

// func updateAVX512(rows, columns, depth int, a, b, c *complex128, stride int)
TEXT ·updateAVX512(SB), NOSPLIT, $0-56
#include "update_avx512.h"
