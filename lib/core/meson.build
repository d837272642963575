sources += files('catalog.c', 'isa.c', 'memory.c', 'random.c', 'status.c', 'text.c')
