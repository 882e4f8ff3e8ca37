/* The executable is compiled for AVX2 and FMA, and without them the .NET runtime aborts before Main. This runs first. */
#include <stdio.h>
#include <stdlib.h>

__attribute__((constructor)) static void require_avx2(void)
{
    __builtin_cpu_init();
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma") || !__builtin_cpu_supports("bmi2"))
    {
        fputs("error: this executable needs a processor with AVX2, FMA and BMI2. "
              "The .NET tool FastTsallis.Cli has the same commands and runs on any processor.\n", stderr);
        _Exit(200);
    }
}
