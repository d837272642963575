sources += files('divergence.c', 'divergence_message.c', 'divergence_point.c', 'divergence_search.c')
