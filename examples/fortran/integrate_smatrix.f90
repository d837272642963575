! Integrates the routine SMATRIX(P, ANS) of smatrix.f. Within |cos theta| < c the cross section is
! (pi alpha^2 / s) (c + c^3 / 3), or 744.56 pb here.
!
!     gfortran integrate_smatrix.f90 smatrix.f $(pkg-config --cflags --libs phegas-fortran)
module adapter
  use phegas
  implicit none
  private
  public :: matrix_element

contains

  function matrix_element(user_data, batch, count, momenta, squares) bind(C) result(failed)
    type(c_ptr), value :: user_data, batch
    integer(c_size_t), value :: count
    real(c_double), intent(in) :: momenta(*)
    real(c_double), intent(inout) :: squares(*)
    integer(c_int) :: failed
    integer(c_size_t) :: i, stride
    integer(c_int64_t), pointer :: calls
    external :: smatrix

    stride = 4 * phg_batch_leg_count(batch)
    do i = 1, count
      call smatrix(momenta(1 + (i - 1) * stride), squares(i))
    end do
    call c_f_pointer(user_data, calls)
    calls = calls + count
    failed = 0
  end function
end module

program integrate_smatrix
  use, intrinsic :: iso_fortran_env, only: error_unit
  use adapter
  use phegas
  implicit none
  type(c_ptr) :: run, integrator
  integer(c_int64_t), target :: calls = 0
  external :: setpara

  call setpara(1 / 137.036d0)
  call check(phg_run_create(run))
  call check(phg_run_read_line(run, 'process = e- e+ > mu- mu+'))
  call check(phg_run_read_line(run, 'exclude = z'))
  call check(phg_run_read_line(run, 'sqrt_s = 10'))
  call check(phg_run_read_line(run, 'cut = abs_cos_theta(l) < 0.9'))
  call check(phg_run_read_line(run, 'points = 1e5'))
  call check(phg_run_read_line(run, 'threads = 2'))
  call check(phg_run_make_integrator(run, integrator))

  call check(phg_integrator_set_matrix_element(integrator, matrix_element, c_loc(calls)))
  ! The COMMON blocks allow one call at a time. The phase space is still made on all threads.
  call check(phg_integrator_set_serial_callbacks(integrator, PHG_CALLBACK_MATRIX_ELEMENT))
  call check(phg_integrator_run(integrator))
  print '(a, f0.4, a, f6.4, a)', 'cross section: ', phg_integrator_value(integrator), ' +- ', &
    phg_integrator_error(integrator), ' pb'
  print '(a, i0)', 'calls of SMATRIX: ', calls

  call phg_integrator_destroy(integrator)
  call phg_run_destroy(run)

contains

  subroutine check(status)
    integer(c_int), intent(in) :: status
    if (status == PHG_OK) return
    write (error_unit, '(a)') phg_error_message()
    error stop 1
  end subroutine
end program
