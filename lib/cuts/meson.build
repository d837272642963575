sources += files('cuts.c', 'limits.c', 'observable.c', 'quantity.c', 'selection.c')
kernel_sources += files('kernels.c')
