sources += files('model.c', 'species.c', 'theory.c')
