/* The inside of a model: its species and its parameters. It holds no pointers, so assignment
 * copies it. */
#ifndef PHG_MODEL_MODEL_H
#define PHG_MODEL_MODEL_H

#include <phegas/model.h>

#include <complex.h>

#include "core/status.h"

enum { PHG_MAX_SPECIES = 64, PHG_NAME_SIZE = 16 };

/* PDG numbers. */
enum {
    PHG_DOWN = 1,
    PHG_UP = 2,
    PHG_BOTTOM = 5,
    PHG_TOP = 6,
    PHG_ELECTRON = 11,
    PHG_TAU_NEUTRINO = 16,
    PHG_GLUON = 21,
    PHG_PHOTON = 22,
    PHG_Z = 23,
    PHG_W = 24,
    PHG_HIGGS = 25
};

typedef enum { PHG_SCALAR, PHG_FERMION, PHG_VECTOR } phg_spin;
typedef enum { PHG_SINGLET, PHG_TRIPLET, PHG_ANTITRIPLET, PHG_OCTET } phg_colour;

/* A particle and its antiparticle are two species. */
typedef struct {
    char name[PHG_NAME_SIZE];
    int pdg;
    int anti; /* the index of the antiparticle, which may be its own */
    phg_spin spin;
    phg_colour colour;
    int charge; /* in thirds of the positron's */
    double mass, width;
    bool width_is_set; /* by the user, so that it holds for an external species too */
    bool is_excluded;  /* from internal lines */
} phg_species;

/* A name for several species, over which a process sums. */
enum { PHG_MAX_LABELS = 16 };
typedef struct {
    char name[PHG_NAME_SIZE];
    uint64_t species; /* a bit for each index */
} phg_label;

enum { PHG_PROTON = 2212 };

struct phg_model {
    phg_species species[PHG_MAX_SPECIES];
    int species_count;
    phg_label labels[PHG_MAX_LABELS];
    int label_count;
    phg_width_scheme width_scheme;
    double alpha_inverse, alpha_s;
    double alpha_inverse_photon, sin2_theta_w; /* 0 until they are set */
    double complex ckm[3][3];                  /* [u c t][d s b] */
    double wolfenstein[4];                     /* from which it was made */
    int max_order[2];                          /* by phg_coupling; negative for no limit */
};

/* The index of the species with this PDG number, or -1. */
int phg_species_index(const phg_model *model, int pdg);

/* The index of the species with this name or PDG number, or -1. */
int phg_species_named(const phg_model *model, phg_span name);

/* As phg_species_named(), but it fails with the nearest valid spelling. */
phg_status phg_species_parse(const phg_model *model, phg_span name, int *index);

/* The index of a label that the user has defined, or -1. */
int phg_label_index(const phg_model *model, phg_span name);

/* The species of a label, which may be p, p~ or j; 0 if there is no such label. */
uint64_t phg_label_species(const phg_model *model, phg_span name);

/* Fills in the particles of the Standard Model. */
void phg_species_set_standard(phg_model *model);

static inline bool phg_is_quark(const phg_species *species)
{
    return species->spin == PHG_FERMION && species->colour != PHG_SINGLET;
}

static inline bool phg_is_lepton(const phg_species *species)
{
    return species->spin == PHG_FERMION && species->colour == PHG_SINGLET;
}

static inline bool phg_is_charged_lepton(const phg_species *species)
{
    return phg_is_lepton(species) && species->charge != 0;
}

/* A photon or a gluon. */
static inline bool phg_is_massless_vector(const phg_species *species)
{
    return species->spin == PHG_VECTOR && species->mass == 0;
}

#endif
