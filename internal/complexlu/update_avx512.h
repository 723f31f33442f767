// The body of the AVX-512 update kernel, for either precision. The file that includes it defines PART, the
// bytes of a real number, the instructions, and alternate<>, and has just opened the function.
//
// For each vector of C, one register sums a·Re b and another a·Im b; they are
// combined only at the end, so the loop is all multiply-adds.
//
// SI walks A, DI walks B, DX is C, R8 and R9 are one and three strides in bytes, CX counts the
// depth. Z0 to Z2 hold a column of A, K1 to K3 mask the rows of C, and Z7 is (1, −1, …).

#define LOAD1 VMOVUPD (SI), Z0
#define LOAD2 LOAD1; VMOVUPD 64(SI), Z1
#define LOAD3 LOAD2; VMOVUPD 128(SI), Z2

#define ZERO(r0, i0, r1, i1, r2, i2) \
	VPXORQ r0, r0, r0; VPXORQ i0, i0, i0; VPXORQ r1, r1, r1; \
	VPXORQ i1, i1, i1; VPXORQ r2, r2, r2; VPXORQ i2, i2, i2

#define FMA(a, r, i) FMADD a, Z3, r; FMADD a, Z4, i
#define SUM1(re, im, r0, i0, r1, i1, r2, i2) BROADCAST re, Z3; BROADCAST im, Z4; FMA(Z0, r0, i0)
#define SUM2(re, im, r0, i0, r1, i1, r2, i2) SUM1(re, im, r0, i0, r1, i1, r2, i2); FMA(Z1, r1, i1)
#define SUM3(re, im, r0, i0, r1, i1, r2, i2) SUM2(re, im, r0, i0, r1, i1, r2, i2); FMA(Z2, r2, i2)

#define TAKE(offset, mask, r, i) \
	LOAD_MASKED(offset(DX), mask, Z0); \
	SWAP_PARTS(i);                   \
	FMSUB Z7, i, r;             \
	ADD         r, Z0, Z0;            \
	MOVE        Z0, mask, offset(DX)

#define STORE1(r0, i0, r1, i1, r2, i2) TAKE(0, K1, r0, i0)
#define STORE2(r0, i0, r1, i1, r2, i2) TAKE(0, K1, r0, i0); TAKE(64, K2, r1, i1)
#define STORE3(r0, i0, r1, i1, r2, i2) TAKE(0, K1, r0, i0); TAKE(64, K2, r1, i1); TAKE(128, K3, r2, i2)

#define FETCH PREFETCHT0 (AX); PREFETCHT0 64(AX); PREFETCHT0 128(AX); PREFETCHT0 191(AX); ADDQ R8, AX

#define FOUR_COLUMNS(loop, LOAD, SUM, STORE) \
loop: \
	LOAD; \
	SUM((DI), PART(DI), Z8, Z9, Z10, Z11, Z12, Z13); \
	SUM((DI)(R8*1), PART(DI)(R8*1), Z14, Z15, Z16, Z17, Z18, Z19); \
	SUM((DI)(R8*2), PART(DI)(R8*2), Z20, Z21, Z22, Z23, Z24, Z25); \
	SUM((DI)(R9*1), PART(DI)(R9*1), Z26, Z27, Z28, Z29, Z30, Z31); \
	ADDQ $192, SI; ADDQ $(2*PART), DI; DECQ CX; JNZ loop; \
	STORE(Z8, Z9, Z10, Z11, Z12, Z13); ADDQ R8, DX; \
	STORE(Z14, Z15, Z16, Z17, Z18, Z19); ADDQ R8, DX; \
	STORE(Z20, Z21, Z22, Z23, Z24, Z25); ADDQ R8, DX; \
	STORE(Z26, Z27, Z28, Z29, Z30, Z31); \
	VZEROUPPER; \
	RET

// EACH_COLUMN serves the last one to three columns of a matrix; BX counts them.
#define EACH_COLUMN(column, loop, LOAD, SUM, STORE) \
column: \
	MOVQ R10, SI; MOVQ R11, DI; MOVQ R12, CX; \
	ZERO(Z8, Z9, Z10, Z11, Z12, Z13); \
loop: \
	LOAD; \
	SUM((DI), PART(DI), Z8, Z9, Z10, Z11, Z12, Z13); \
	ADDQ $192, SI; ADDQ $(2*PART), DI; DECQ CX; JNZ loop; \
	STORE(Z8, Z9, Z10, Z11, Z12, Z13); \
	ADDQ R8, DX; ADDQ R8, R11; DECQ BX; JNZ column; \
	VZEROUPPER; \
	RET

	MOVQ rows+0(FP), R13
	LEAQ (R13)(R13*1), CX
	MOVQ $1, AX
	SHLQ CX, AX
	DECQ AX
	KMOVW AX, K1
	SHRQ $(64/PART), AX
	KMOVW AX, K2
	SHRQ $(64/PART), AX
	KMOVW AX, K3

	MOVQ columns+8(FP), BX
	MOVQ depth+16(FP), CX
	MOVQ a+24(FP), SI
	MOVQ b+32(FP), DI
	MOVQ c+40(FP), DX
	MOVQ stride+48(FP), R8
	IMULQ $(2*PART), R8
	LEAQ (R8)(R8*2), R9
	VBROADCASTF32X4 alternate<>(SB), Z7
	CMPQ BX, $4
	JNE  narrow

	MOVQ DX, AX
	FETCH; FETCH; FETCH; FETCH
	ZERO(Z8, Z9, Z10, Z11, Z12, Z13)
	ZERO(Z14, Z15, Z16, Z17, Z18, Z19)
	ZERO(Z20, Z21, Z22, Z23, Z24, Z25)
	ZERO(Z26, Z27, Z28, Z29, Z30, Z31)
	CMPQ R13, $(32/PART)
	JLE  wide1
	CMPQ R13, $(64/PART)
	JLE  wide2
	PCALIGN $32
	FOUR_COLUMNS(wide3, LOAD3, SUM3, STORE3)
	FOUR_COLUMNS(wide2, LOAD2, SUM2, STORE2)
	FOUR_COLUMNS(wide1, LOAD1, SUM1, STORE1)

narrow:
	MOVQ SI, R10
	MOVQ DI, R11
	MOVQ CX, R12
	CMPQ R13, $(32/PART)
	JLE  column1
	CMPQ R13, $(64/PART)
	JLE  column2
	EACH_COLUMN(column3, narrow3, LOAD3, SUM3, STORE3)
	EACH_COLUMN(column2, narrow2, LOAD2, SUM2, STORE2)
	EACH_COLUMN(column1, narrow1, LOAD1, SUM1, STORE1)
