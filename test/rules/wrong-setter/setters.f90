ierr = IPADDINTOPTION(iproblem, 'max_iter', 50)
ierr = IPADDINTOPTION(iproblem, 'max_cpu_time', 50)
! ^ warning wrong-setter
ierr = ipaddnumoption(iproblem, 'max_iter', 5.d1)
! ^ warning wrong-setter
ierr = ipaddnumoption(iproblem, 'max_iter', 5.d1) ! ipopt-rule: wrong-setter=off
