# Builds examples against an installed libphegas, which pkg-config finds:
#
#     make three_steps three_steps_static lambda integrate_smatrix
VPATH = ../c ../cpp ../fortran
ifeq ($(origin FC),default)
FC = gfortran
endif

%: %.c
	$(CC) $< -o $@ $$(pkg-config --cflags --libs phegas) -lm

%_static: %.c
	$(CC) $< -o $@ $$(pkg-config --variable=libdir phegas)/libphegas.a \
	    -Wl,--as-needed $$(pkg-config --static --cflags --libs phegas)

%: %.cpp
	$(CXX) -std=c++17 -pthread $< -o $@ $$(pkg-config --cflags --libs phegas)

integrate_smatrix: integrate_smatrix.f90 smatrix.f
	$(FC) $^ -o $@ $$(pkg-config --cflags --libs phegas-fortran)

mpi_run: mpi_run.c
	$(CC) $< -o $@ $$(pkg-config --cflags --libs phegas-mpi)
