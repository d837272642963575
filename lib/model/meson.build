sources += files('kinematics.c', 'label.c', 'model.c', 'names.c', 'own.c', 'species.c', 'theory.c')
