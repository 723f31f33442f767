//go:build !purego

#include "textflag.h"

DATA alternate<>+0(SB)/4, $1.0
DATA alternate<>+4(SB)/4, $-1.0
DATA alternate<>+8(SB)/4, $1.0
DATA alternate<>+12(SB)/4, $-1.0
GLOBL alternate<>(SB), RODATA|NOPTR, $16

#define PART 4
#define FMADD VFMADD231PS
#define FMSUB VFMSUB231PS
#define ADD VADDPS
#define MOVE VMOVUPS
#define BROADCAST VBROADCASTSS
#define LOAD_MASKED(from, mask, v) VMOVUPS.Z from, mask, v
#define SWAP_PARTS(v) VPERMILPS $0xB1, v, v

// func updateSingleAVX512(rows, columns, depth int, a, b, c *complex64, stride int)
TEXT ·updateSingleAVX512(SB), NOSPLIT, $0-56
#include "update_avx512.h"
