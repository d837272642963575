C     |M|^2 of e- e+ > mu- mu+ in massless QED, averaged over the
C     incoming spins, with the interface of MadGraph's standalone code.
C     It keeps its invariants in a COMMON block: it is not thread-safe.
      SUBROUTINE SMATRIX(P, ANS)
      IMPLICIT NONE
      DOUBLE PRECISION P(0:3,4), ANS
      DOUBLE PRECISION E2, S, T, U
      COMMON /COUPLINGS/ E2
      COMMON /INVARIANTS/ S, T, U
      CALL MANDELSTAM(P)
      ANS = 2*E2**2*(T**2 + U**2)/S**2
      END

      SUBROUTINE MANDELSTAM(P)
      IMPLICIT NONE
      DOUBLE PRECISION P(0:3,4)
      DOUBLE PRECISION S, T, U
      COMMON /INVARIANTS/ S, T, U
      S = 2*(P(0,1)*P(0,2) - SUM(P(1:3,1)*P(1:3,2)))
      T = -2*(P(0,1)*P(0,3) - SUM(P(1:3,1)*P(1:3,3)))
      U = -S - T
      END

      SUBROUTINE SETPARA(ALPHA)
      IMPLICIT NONE
      DOUBLE PRECISION ALPHA
      DOUBLE PRECISION E2
      COMMON /COUPLINGS/ E2
      E2 = 4*ACOS(-1D0)*ALPHA
      END
