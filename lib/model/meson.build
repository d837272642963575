sources += files('label.c', 'model.c', 'names.c', 'species.c', 'theory.c')
