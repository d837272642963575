sources += files('card.c', 'decode.c', 'idle.c', 'keys.c', 'values.c')
