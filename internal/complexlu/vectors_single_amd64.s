//go:build !purego

#include "textflag.h"

// Loops over the whole vectors, of four entries each, in single precision. CX counts the entries left.

// func largestSingleAVX2(x []complex64) float32
TEXT ·largestSingleAVX2(SB), NOSPLIT, $0-28
	MOVQ     x_base+0(FP), SI
	MOVQ     x_len+8(FP), CX
	VPCMPEQD Y7, Y7, Y7
	VPSRLD   $1, Y7, Y7
	VXORPS   Y0, Y0, Y0
	JMP      test

four:
	VANDPS    (SI), Y7, Y1
	VPERMILPS $0xB1, Y1, Y2
	VADDPS    Y2, Y1, Y1
	VMAXPS    Y1, Y0, Y0
	ADDQ      $32, SI

test:
	SUBQ         $4, CX
	JGE          four
	VEXTRACTF128 $1, Y0, X1
	VMAXPS       X1, X0, X0
	VMOVHLPS     X0, X0, X1
	VMAXPS       X1, X0, X0
	VMOVSS       X0, ret+24(FP)
	VZEROUPPER
	RET

// PRODUCT leaves in Y0 the product of the vector at SI and the number whose parts fill Y6 and Y7.
#define PRODUCT VMOVUPS (SI), Y0; VPERMILPS $0xB1, Y0, Y1; VMULPS Y7, Y1, Y1; VFMADDSUB213PS Y1, Y6, Y0

// func scaleSingleAVX2(factor complex64, x []complex64)
TEXT ·scaleSingleAVX2(SB), NOSPLIT, $0-32
	VBROADCASTSS factor_real+0(FP), Y6
	VBROADCASTSS factor_imag+4(FP), Y7
	MOVQ         x_base+8(FP), SI
	MOVQ         x_len+16(FP), CX
	JMP          test

four:
	PRODUCT
	VMOVUPS Y0, (SI)
	ADDQ    $32, SI

test:
	SUBQ $4, CX
	JGE  four
	VZEROUPPER
	RET

// func subtractSingleAVX2(factor complex64, x, y []complex64)
TEXT ·subtractSingleAVX2(SB), NOSPLIT, $0-56
	VBROADCASTSS factor_real+0(FP), Y6
	VBROADCASTSS factor_imag+4(FP), Y7
	MOVQ         x_base+8(FP), SI
	MOVQ         x_len+16(FP), CX
	MOVQ         y_base+32(FP), DI
	JMP          test

four:
	PRODUCT
	VMOVUPS (DI), Y2
	VSUBPS  Y0, Y2, Y2
	VMOVUPS Y2, (DI)
	ADDQ    $32, SI
	ADDQ    $32, DI

test:
	SUBQ $4, CX
	JGE  four
	VZEROUPPER
	RET

// func dotSingleAVX2(x, y []complex64) complex64
TEXT ·dotSingleAVX2(SB), NOSPLIT, $0-56
	MOVQ   x_base+0(FP), SI
	MOVQ   x_len+8(FP), CX
	MOVQ   y_base+24(FP), DI
	VXORPS Y0, Y0, Y0          // sums (re·re, im·im)
	VXORPS Y1, Y1, Y1          // sums (im·re, re·im)
	JMP    test

four:
	VMOVUPS     (SI), Y4
	VMOVUPS     (DI), Y5
	VFMADD231PS Y4, Y5, Y0
	VPERMILPS   $0xB1, Y4, Y4
	VFMADD231PS Y4, Y5, Y1
	ADDQ        $32, SI
	ADDQ        $32, DI

test:
	SUBQ         $4, CX
	JGE          four
	VEXTRACTF128 $1, Y0, X2
	VEXTRACTF128 $1, Y1, X3
	VADDPS       X2, X0, X0
	VADDPS       X3, X1, X1
	VHSUBPS      X0, X0, X0
	VHADDPS      X1, X1, X1
	VHADDPS      X0, X0, X0
	VHADDPS      X1, X1, X1
	VMOVSS       X0, ret_real+48(FP)
	VMOVSS       X1, ret_imag+52(FP)
	VZEROUPPER
	RET
