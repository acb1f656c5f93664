// Native FFTW: one frame at a time, out of place, with a measured plan. external.ts has the protocol.
// Arguments: INPUT ANSWER SIZE f32|f64
#include <fftw3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static double processor_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return now.tv_sec + 1e-9 * now.tv_nsec;
}

int main(int count, char **arguments) {
  if (count < 5) return puts(fftwf_version) < 0;
  int size = atoi(arguments[3]);
  int single = strcmp(arguments[4], "f32") == 0;
  size_t values = 2 * (size_t)size;

  // Planning overwrites the arrays, so it comes first.
  double *frame = fftw_alloc_real(values), *spectrum = fftw_alloc_real(values);
  float *frame32 = fftwf_alloc_real(values), *spectrum32 = fftwf_alloc_real(values);
  fftw_plan plan = single ? NULL
    : fftw_plan_dft_1d(size, (fftw_complex *)frame, (fftw_complex *)spectrum, FFTW_FORWARD, FFTW_MEASURE);
  fftwf_plan plan32 = !single ? NULL
    : fftwf_plan_dft_1d(size, (fftwf_complex *)frame32, (fftwf_complex *)spectrum32, FFTW_FORWARD, FFTW_MEASURE);

  FILE *input = fopen(arguments[1], "rb");
  if (!input || fread(frame, sizeof *frame, values, input) != values) return 1;
  if (single) {
    for (size_t at = 0; at < values; at++) frame32[at] = (float)frame[at];
    fftwf_execute(plan32);
    for (size_t at = 0; at < values; at++) spectrum[at] = spectrum32[at];
  } else {
    fftw_execute(plan);
  }
  FILE *answer = fopen(arguments[2], "wb");
  if (!answer || fwrite(spectrum, sizeof *spectrum, values, answer) != values || fclose(answer)) return 1;

  setvbuf(stdout, NULL, _IOLBF, 0);
  printf("%d\n", size);
  for (long repeats; scanf("%ld", &repeats) == 1;) {
    double start = processor_seconds();
    while (repeats-- > 0) single ? fftwf_execute(plan32) : fftw_execute(plan);
    printf("%.9f\n", processor_seconds() - start);
  }
  return 0;
}
