/* What a PDG number says of its particle, without asking the library's model. */
#ifndef TESTS_SUPPORT_QUANTUM_NUMBERS_H
#define TESTS_SUPPORT_QUANTUM_NUMBERS_H

#include <stdlib.h>

typedef enum {
    THIRDS_OF_CHARGE,
    QUARK_NUMBER,
    ELECTRON_NUMBER,
    MUON_NUMBER,
    TAU_NUMBER,
    QUANTUM_NUMBER_COUNT
} quantum_number;

static inline int quantum_number_of(int pdg, quantum_number which)
{
    static const int NUMBERS[26][QUANTUM_NUMBER_COUNT] = {[1] = {-1, 1},
                                                          [2] = {2, 1},
                                                          [3] = {-1, 1},
                                                          [4] = {2, 1},
                                                          [5] = {-1, 1},
                                                          [6] = {2, 1},
                                                          [11] = {-3, 0, 1},
                                                          [12] = {0, 0, 1},
                                                          [13] = {-3, 0, 0, 1},
                                                          [14] = {0, 0, 0, 1},
                                                          [15] = {-3, 0, 0, 0, 1},
                                                          [16] = {0, 0, 0, 0, 1},
                                                          [24] = {3}};
    return (pdg < 0 ? -1 : 1) * NUMBERS[abs(pdg)][which];
}

static inline int antiparticle_of(int pdg)
{
    return pdg >= 21 && pdg != 24 ? pdg : -pdg;
}

#endif
