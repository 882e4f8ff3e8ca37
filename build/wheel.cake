Task("Native")
    .Description("Compiles the C library with NativeAOT, and puts it with its header in artifacts/native.")
    .Does(() =>
    {
        if (IsRunningOnWindows())
        {
            throw new CakeException("The C library builds on Linux and macOS only.");
        }

        string library = IsRunningOnMacOs() ? "libfasttsallis.dylib" : "libfasttsallis.so";
        Run("dotnet", "publish", "src/Interop", "--runtime", HostRuntime(), "--artifacts-path", "artifacts/build/native",
            "--output", "artifacts/build/native/out");
        CleanDirectory("artifacts/native");
        CopyFiles(new FilePath[] { $"artifacts/build/native/out/{library}", "src/Interop/fasttsallis.h" }, "artifacts/native");
    });

Task("Wheel")
    .Description("Packs the Python package and the C library into a wheel in artifacts/wheels. Needs Python 3.11 or later.")
    .IsDependentOn("Native")
    .Does(() =>
    {
        CleanDirectory("artifacts/wheels");
        Run(EnvironmentVariable("PYTHON") ?? "python3", "python/build_wheel.py", "artifacts/wheels");
    });
