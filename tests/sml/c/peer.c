/* The C side of the programs in this folder. */
#include <stddef.h>
#include <stdint.h>

struct point { float x, y; };
union number { int16_t small; double real; char text[11]; };
struct mixed {
    char tag;
    int64_t big;
    uint16_t half;
    struct point corners[2];
    int8_t tiny;
    union number either;
    int flag;
    struct mixed *next;
    char name[5];
};

int64_t layout(int32_t which) {
    const size_t facts[] = {
        offsetof(struct mixed, tag), offsetof(struct mixed, big), offsetof(struct mixed, half),
        offsetof(struct mixed, corners), offsetof(struct mixed, tiny), offsetof(struct mixed, either),
        offsetof(struct mixed, flag), offsetof(struct mixed, next), offsetof(struct mixed, name),
        sizeof(struct mixed), sizeof(union number),
    };
    return facts[which];
}

double total(const struct mixed *m) {
    double sum = 0;
    for (; m; m = m->next) sum += m->big + m->half + m->corners[1].y + m->tiny + m->either.real + m->flag;
    return sum;
}

/* These see all 32 bits of the register, as a callee compiled by clang may. */
int32_t widened(int32_t narrow) { return narrow; }

double many(int8_t a, double b, uint16_t c, float d, int64_t e, int32_t f, uint8_t g, int64_t h,
            int16_t i, int32_t j, int8_t k, int64_t l) {
    return a + b + c + d + e + f + g + h + i + j + k + l;
}

void scale(double *values, int64_t count, int32_t *calls) {
    while (count--) values[count] *= 2;
    ++*calls;
}

int64_t descend(int64_t depth) {
    volatile char frame[256];
    frame[0] = 1;
    return depth == 0 ? *(volatile char *)16 : descend(depth - 1) + frame[0];
}
