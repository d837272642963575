sources += files('label.c', 'model.c', 'species.c', 'theory.c')
