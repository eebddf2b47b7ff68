! Reads the Lij files of a static run with plain READ statements, and checks that KLL UL = PL.
program equilibrium
  implicit none
  integer, parameter :: wp = kind(1d0), l_set_column = 18
  character(len=256) :: stem
  integer :: stime = -1, size_l, subcases, unit, terms, row, column, k, j
  real(wp) :: value, error
  real(wp), allocatable :: u(:, :), p(:, :), ku(:, :)

  call get_command_argument(1, stem)
  size_l = count_l_set()
  unit = opened('L1D')
  call expect(unit, 'S/C NUMBERS, TITLING, LOAD SET IDS')
  read (unit) subcases
  close (unit)
  allocate (u(size_l, subcases), p(size_l, subcases), ku(size_l, subcases), source=0.0_wp)

  unit = opened('L3A')
  do j = 1, subcases
    do k = 1, size_l
      read (unit) u(k, j)
    end do
  end do
  call finish(unit)

  unit = opened('L2H')
  read (unit) terms
  do k = 1, terms
    read (unit) row, column, value
    p(row, column) = value
  end do
  call finish(unit)

  unit = opened('L2G')
  read (unit) terms
  do k = 1, terms
    read (unit) row, column, value
    ku(row, :) = ku(row, :) + value*u(column, :)
  end do
  call finish(unit)

  do j = 1, subcases
    if (.not. norm2(p(:, j)) > 0) error stop 'a subcase has no load'
    error = norm2(ku(:, j) - p(:, j))/norm2(p(:, j))
    print '(a, i0, a, i0, a, es9.2)', 'subcase ', j, ', ', size_l, ' equations: |K u - P| / |P| =', error
    if (.not. error < 1d-9) error stop 'K u is not P'
  end do

contains

  ! Every file of one run opens with the same STIME.
  integer function opened(extension) result(new)
    character(len=3), intent(in) :: extension
    integer :: stamp
    open (newunit=new, file=trim(stem)//'.'//extension, form='unformatted', status='old', action='read')
    read (new) stamp
    if (stime >= 0 .and. stamp /= stime) error stop 'the files are from different runs'
    stime = stamp
  end function

  subroutine expect(file, wanted)
    integer, intent(in) :: file
    character(len=*), intent(in) :: wanted
    character(len=256) :: name
    read (file) name
    if (name /= wanted) error stop 'a section is out of place'
  end subroutine

  subroutine finish(file)
    integer, intent(in) :: file
    integer :: status
    read (file, iostat=status)
    if (.not. is_iostat_end(status)) error stop 'a file is too long'
    close (file)
  end subroutine

  integer function count_l_set() result(found)
    integer :: file, grids, freedoms, columns, i, n, number
    character(len=2) :: set
    file = opened('L1C')
    call expect(file, 'TSET')
    read (file) grids
    found = 0
    do i = 1, 6*grids
      read (file) set
      if (set == 'L') found = found + 1
    end do
    call expect(file, 'TDOFI')
    read (file) freedoms
    read (file) columns
    n = 0
    do i = 0, freedoms*columns - 1
      read (file) number
      if (mod(i, columns) + 1 == l_set_column) n = max(n, number)
    end do
    if (n /= found) error stop 'TSET and TDOFI disagree on the L-set'
    close (file)
  end function
end program
