// FFTW's real transform and its inverse, float64, one thread. Prints the best
// time of the pair at the size given, in nanoseconds.
#include <fftw3.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { RUNS = 1000, PAIRS = 50 };

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec * 1e9 + t.tv_nsec;
}

int main(int count, char **arguments) {
  if (count != 2) return 2;
  int m = atoi(arguments[1]);
  double *frame = fftw_alloc_real(m), least = INFINITY;
  fftw_complex *bins = fftw_alloc_complex(m / 2 + 1);
  fftw_plan forward = fftw_plan_dft_r2c_1d(m, frame, bins, FFTW_PATIENT);
  fftw_plan inverse = fftw_plan_dft_c2r_1d(m, bins, frame, FFTW_PATIENT);
  memset(frame, 0, m * sizeof *frame);
  for (int r = 0; r < RUNS; r++) {
    double start = now();
    for (int j = 0; j < PAIRS; j++) fftw_execute(forward), fftw_execute(inverse);
    least = fmin(least, (now() - start) / PAIRS);
  }
  printf("pair_ns %.1f\n", least);
}
