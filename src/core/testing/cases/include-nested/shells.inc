$ Bare file name: look beside this file. CQUAD4 11 7 1 2 3 4 INCLUDE 'points.inc'
